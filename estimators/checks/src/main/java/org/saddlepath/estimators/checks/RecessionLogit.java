package org.saddlepath.estimators.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** Which shocks account for recessions: logits of an indicator on the smoothed shocks, together and one at a time. */
public final class RecessionLogit extends Check {
    private static final Option<Setting> RECESSIONS = Option.required(
            "recessions",
            OptionType.setting("a series, or a list of [FIRST, LAST]"),
            "a series of 0 and 1 in the data, or the first and last date of each recession");
    private static final Option<List<String>> SHOCKS =
            Option.optional("shocks", OptionType.listOf(OptionType.text()), "the regressors; by default all shocks");
    private static final Option<Integer> LAGS =
            Option.of("lags", OptionType.integer(0, 100), 4, "of each shock, besides its current value");
    private static final Option<Double> TRIGGER = Option.of(
            "trigger",
            OptionType.real("a probability between 0 and 1", p -> p > 0 && p < 1),
            0.5,
            "the fitted probability above which a recession counts as signalled");

    /** The least share of a regressor's variance that the earlier ones must leave unexplained. */
    private static final double OWN_SHARE = 1e-6;

    private static final String ALL = "all shocks";

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class, "recession-logit", "Logit of recessions on the smoothed shocks and their lags")
                .withOptions(RECESSIONS, SHOCKS, LAGS, TRIGGER)
                .withNeeds(Need.LIKELIHOOD)
                .withEquations("P(recession at t) = 1 / (1 + exp(-a - Σ b(j)' e(t - j))), for the smoothed shocks e")
                .withLiterature(
                        "DeJong and Dave (2011), Structural Macroeconometrics, chapter 13", "Firth (1993), Biometrika");
    }

    @Override
    void check(Case given) {
        new Surprises(given).check();
        double[] indicator =
                Recessions.read(given.get(RECESSIONS), given.problem().data()).indicator();
        if (Arrays.stream(indicator)
                        .skip(given.get(LAGS))
                        .filter(Double::isFinite)
                        .distinct()
                        .count()
                < 2) {
            throw given.refusal(
                    RECESSIONS, "After the lags, the sample must hold periods both in and out of recession.");
        }
        if (given.problem().model() instanceof EquilibriumModel model) {
            given.chosen(SHOCKS, model.shocks());
        }
    }

    @Override
    Result run(Case given) {
        Dataset all = new Surprises(given).shocks();
        List<String> names = Arrays.stream(given.chosen(SHOCKS, all.names()))
                .mapToObj(all.names()::get)
                .filter(name -> given.options().isGiven(SHOCKS) || new Whiteness(all.series(name)).moment(2) > 0)
                .toList();
        Sample sample = Sample.of(given, all.select(names));
        Map<String, Fit> fits = new LinkedHashMap<>();
        fits.put(ALL, sample.fit(given, names));
        if (names.size() > 1) {
            names.forEach(name -> fits.put(name, sample.fit(given, List.of(name))));
        }
        List<String> dates =
                Arrays.stream(sample.rows()).mapToObj(all.dates()::label).toList();
        Result.Builder result = Result.builder()
                .put("dates", dates)
                .put("recessions", sample.outcomes().count());
        Table fitted = Table.of("probabilities", "Fitted probabilities of recession")
                .with("date", dates)
                .with("recession", sample.outcomes().indicator());
        List<Chart.Panel> panels = new ArrayList<>();
        for (Map.Entry<String, Fit> entry : fits.entrySet()) {
            Fit fit = entry.getValue();
            result.put(
                    entry.getKey().equals(ALL) ? List.of("joint") : List.of("shocks", entry.getKey()), fit.entries());
            fitted = fitted.with(entry.getKey(), fit.logit().probabilities());
            panels.add(panel(entry.getKey(), dates, sample.outcomes(), fit.logit()));
        }
        Fit joint = fits.get(ALL);
        return result.table(Table.of("fit", "Recessions explained by the smoothed shocks")
                        .with("regressors", List.copyOf(fits.keySet()))
                        .with("pseudo R²", column(fits, Fit::explained))
                        .with("caught", column(fits, Fit::caught))
                        .with("false alarms", column(fits, Fit::falseAlarms))
                        .withNote("Of " + sample.outcomes().count() + " recessions, with a trigger of "
                                + given.get(TRIGGER) + ". The R² is McFadden's."))
                .table(Table.of("coefficients", "The logit on all shocks")
                        .with("regressor", joint.regressors())
                        .with("coefficient", joint.logit().coefficients())
                        .with("s.e.", joint.logit().errors())
                        .withNote("Shocks are standardised. The errors take them as data, and periods as independent.")
                        .asDetail())
                .table(fitted.asDetail())
                .chart(new Chart("probabilities", "Fitted probabilities of recession", "", panels))
                .build();
    }

    private static double[] column(Map<String, Fit> fits, ToDoubleFunction<Fit> measure) {
        return fits.values().stream().mapToDouble(measure).toArray();
    }

    private static Chart.Panel panel(String title, List<String> dates, Recessions outcomes, Logit logit) {
        double[] x = IntStream.range(0, dates.size()).asDoubleStream().toArray();
        return new Chart.Panel(
                title,
                Chart.Axis.labelled("date", dates),
                Chart.Axis.of("probability"),
                List.of(
                        new Chart.Band("recession", x, new double[x.length], outcomes.indicator()),
                        new Chart.Curve("fitted", Chart.Mark.LINE, x, logit.probabilities())));
    }

    private record Fit(
            List<String> regressors, Logit logit, boolean firth, double explained, int caught, int falseAlarms) {
        Map<String, Object> entries() {
            return Check.entries(
                    "regressors", regressors,
                    "coefficients", logit.coefficients(),
                    "se", logit.errors(),
                    "loglik", logit.logLikelihood(),
                    "firth", firth,
                    "pseudo_r2", explained,
                    "caught", caught,
                    "false_alarms", falseAlarms,
                    "probabilities", logit.probabilities());
        }
    }

    /** The rows in which the indicator, the shocks and all their lags are known. */
    private record Sample(Dataset shocks, int lags, int[] rows, Recessions outcomes) {
        static Sample of(Case given, Dataset shocks) {
            int lags = given.get(LAGS);
            double[] indicator = Recessions.read(
                            given.get(RECESSIONS), given.problem().data())
                    .indicator();
            int[] rows = IntStream.range(lags, shocks.periods())
                    .filter(t -> Double.isFinite(indicator[t])
                            && IntStream.rangeClosed(t - lags, t).allMatch(s -> Double.isFinite(shocks.get(s, 0))))
                    .toArray();
            return new Sample(
                    shocks,
                    lags,
                    rows,
                    new Recessions(
                            Arrays.stream(rows).mapToDouble(t -> indicator[t]).toArray()));
        }

        /** Where shocks outnumber observables, the smoothed shocks and their lags are tied to one another. */
        private static boolean addsTo(List<double[]> columns, double[] column) {
            double[] rest = LinearFit.of(column, columns).residuals();
            return Dense.dot(rest, rest) > OWN_SHARE * Dense.dot(column, column);
        }

        Fit fit(Case given, List<String> names) {
            List<String> regressors = new ArrayList<>(List.of("constant"));
            List<double[]> columns = new ArrayList<>(
                    List.of(Arrays.stream(rows).mapToDouble(t -> 1).toArray()));
            for (String name : names) {
                double[] series = shocks.series(name);
                double deviation = Math.sqrt(new Whiteness(series).moment(2));
                for (int lag : IntStream.rangeClosed(0, lags).toArray()) {
                    double[] column = Arrays.stream(rows)
                            .mapToDouble(t -> series[t - lag] / deviation)
                            .toArray();
                    String label = FormulaCompiler.dated(name, -lag);
                    if (addsTo(columns, column)) {
                        regressors.add(label);
                        columns.add(column);
                    } else {
                        given.context()
                                .monitor()
                                .note("The logit leaves out " + label + ", which the regressors before it determine.");
                    }
                }
            }
            Matrix x = Matrix.of(rows.length, regressors.size(), (t, j) -> columns.get(j)[t]);
            double[] y = outcomes.indicator();
            var plain = Logit.of(x, y, false);
            Logit logit = plain.or(() -> Logit.of(x, y, true))
                    .orElseThrow(() -> new NoAnswerException("The logit on " + String.join(", ", names)
                            + " has no maximum. Choose fewer 'shocks' or 'lags'."));
            if (plain.isEmpty()) {
                given.warn(
                        String.join(", ", names) + " and their lags separate recessions from other periods perfectly,"
                                + " so the logit has no maximum. That fit uses Firth's penalty; fewer 'lags' may avoid this.");
            }
            double share = Arrays.stream(y).average().orElseThrow();
            double naive = y.length * (share * Math.log(share) + (1 - share) * Math.log(1 - share));
            double trigger = given.get(TRIGGER);
            return new Fit(
                    regressors,
                    logit,
                    plain.isEmpty(),
                    1 - logit.logLikelihood() / naive,
                    outcomes.caught(logit.probabilities(), trigger),
                    outcomes.falseAlarms(logit.probabilities(), trigger));
        }
    }
}
