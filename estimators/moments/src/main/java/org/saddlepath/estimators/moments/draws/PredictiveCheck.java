package org.saddlepath.estimators.moments.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.estimators.moments.dynamics.Dynamics;
import org.saddlepath.estimators.moments.dynamics.Samples;
import org.saddlepath.estimators.moments.formula.Filters;
import org.saddlepath.estimators.moments.formula.MomentSet;
import org.saddlepath.estimators.moments.formula.SampleMoments;
import org.saddlepath.estimators.moments.formula.Written;
import org.saddlepath.numerics.internal.inference.Quantiles;
import org.saddlepath.numerics.internal.parameters.NonlinearProcess;

/** Simulates a sample like the data at each draw of the parameters, and places the data's moments among theirs. */
public final class PredictiveCheck implements Method<Task> {
    private static final Option<List<Setting>> MOMENTS = Option.optional(
            "moments", Written.FORMULAS, "Such as [std(y), corr(y, c)]; by default the usual ones of the observables");

    private static final int BINS = 30;
    private static final double TAIL = 0.025;

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class, "predictive-check", "Prior or posterior predictive distributions of sample moments")
                .withOptions(
                        MOMENTS,
                        ParameterDraws.FROM,
                        ParameterDraws.DRAWS,
                        Samples.PERIODS,
                        Samples.BURN_IN,
                        MomentSet.WINDOW)
                .withOptions(Filters.declared())
                .withNeeds(Need.MODEL)
                .withEquations(
                        "p-value = ∫ P(simulated moment ≥ the data's | θ) p(θ) dθ, over the prior or the posterior")
                .withLiterature(
                        "Box (1980), Journal of the Royal Statistical Society A",
                        "Gelman, Meng and Stern (1996), Statistica Sinica");
    }

    @Override
    public Task create(Options options, Context context) {
        return new Task() {
            @Override
            public void check(Problem problem) {
                ParameterDraws.check(problem, options, context);
                Design.of(problem, options, context);
            }

            @Override
            public Output run(Problem problem) {
                Design design = Design.of(problem, options, context);
                List<String> absent = design.moments().series().stream()
                        .filter(name ->
                                problem.hasData() && !problem.data().names().contains(name))
                        .toList();
                if (!absent.isEmpty() && !options.isGiven(Samples.PERIODS)) {
                    context.monitor()
                            .warn(
                                    "The data have no " + String.join(", ", absent)
                                            + ", so no moment is compared with them. Put the moments of unobserved series in a task of their own.");
                }
                ParameterDraws draws = ParameterDraws.of(problem, options, context);
                List<double[]> simulated = draws.acceptedByNumber(
                        () -> {
                            var processes = design.dynamics().open();
                            return (parameters, number) -> processes
                                    .apply(parameters)
                                    .flatMap(process -> design.samples().sample(process, number, false))
                                    .flatMap(sample -> SampleMoments.of(design.moments(), sample))
                                    .map(found -> design.moments().values(found.values()));
                        },
                        context);
                return Output.of(report(design, simulated, draws.source()));
            }
        };
    }

    /** {@code actual} is NaN without data on every series, or with samples of another length. */
    private record Design(MomentSet moments, Dynamics dynamics, Samples samples, double[] actual) {
        static Design of(Problem given, Options options, Context context) {
            Problem problem = NonlinearProcess.adapt(given, NonlinearProcess.Purpose.PATHS);
            List<Setting> written =
                    options.find(MOMENTS).orElseGet(() -> usual(Dynamics.observables(problem, MOMENTS.name())));
            MomentSet moments = new MomentSet(written, List.of(), options.get(MomentSet.WINDOW), context);
            moments.requireSeries(Dynamics.known(problem), "The model has");
            Dynamics dynamics = new Dynamics(problem, moments.series());
            Filters filters = new Filters(options);
            filters.check(moments.series());
            boolean compared = problem.hasData()
                    && problem.data().names().containsAll(moments.series())
                    && !options.isGiven(Samples.PERIODS);
            Dataset like = compared ? dynamics.data() : Samples.blank(problem, options.find(Samples.PERIODS));
            Samples samples =
                    new Samples(dynamics, filters, like, 0, context.seed().derive("predictive check"));
            samples.requireRoom(1);
            double[] unknown =
                    written.stream().mapToDouble(moment -> Double.NaN).toArray();
            return new Design(moments, dynamics, samples, compared ? moments.ofData(filters.ofData(like)) : unknown);
        }
    }

    private static List<Setting> usual(List<String> series) {
        List<String> moments = new ArrayList<>();
        for (String function : List.of("mean", "std", "autocorr", "kurtosis")) {
            series.forEach(name -> moments.add(function + "(" + name + ")"));
        }
        series.stream().skip(1).forEach(name -> moments.add("corr(" + series.get(0) + ", " + name + ")"));
        return moments.stream().map(Setting::of).toList();
    }

    private static Result report(Design design, List<double[]> simulated, String source) {
        List<String> names = design.moments().names();
        double[] actual = design.actual();
        List<double[]> sorted = IntStream.range(0, names.size())
                .mapToObj(i -> Summary.sorted(simulated, i))
                .toList();
        double[] above = new double[names.size()];
        Arrays.setAll(
                above,
                i -> Double.isNaN(actual[i])
                        ? Double.NaN
                        : Arrays.stream(sorted.get(i))
                                        .filter(value -> value >= actual[i])
                                        .count()
                                / (double) simulated.size());
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("data", actual);
        columns.put("mean", sorted.stream().mapToDouble(Summary::mean).toArray());
        columns.put("sd", sorted.stream().mapToDouble(Summary::deviation).toArray());
        columns.put(
                "q05",
                sorted.stream().mapToDouble(draws -> Quantiles.of(draws, 0.05)).toArray());
        columns.put(
                "median",
                sorted.stream().mapToDouble(draws -> Quantiles.of(draws, 0.5)).toArray());
        columns.put(
                "q95",
                sorted.stream().mapToDouble(draws -> Quantiles.of(draws, 0.95)).toArray());
        columns.put("pvalue", above);
        Result.Builder result = Result.builder().put("source", source).put("draws", simulated.size());
        Table table = Table.of("moments", "Moments of samples simulated from " + source)
                .with("moment", names);
        for (Map.Entry<String, double[]> column : columns.entrySet()) {
            table = table.with(column.getKey(), column.getValue());
            for (int i = 0; i < names.size(); i++) {
                result.put(List.of("moments", names.get(i), column.getKey()), column.getValue()[i]);
            }
        }
        List<String> remarks = Arrays.stream(above)
                .mapToObj(share -> share < TAIL ? "data above" : share > 1 - TAIL ? "data below" : "")
                .toList();
        List<Chart.Panel> panels = IntStream.range(0, names.size())
                .mapToObj(i -> panel(names.get(i), sorted.get(i), actual[i]))
                .toList();
        return result.table(table.with("remark", remarks)
                        .withNote("pvalue is the share of " + simulated.size()
                                + " samples whose moment is at least that of"
                                + " the data; values near 0 or 1 speak against the model."))
                .chart(new Chart("moments", "Predictive distributions", "The middle 98% of the samples.", panels))
                .build();
    }

    private static Chart.Panel panel(String name, double[] sorted, double actual) {
        double from = Quantiles.of(sorted, 0.01);
        double width = (Quantiles.of(sorted, 0.99) - from) / BINS;
        double[] shares = new double[BINS];
        for (double value : sorted) {
            int bin = width > 0 ? (int) Math.floor((value - from) / width) : 0;
            if (bin >= 0 && bin < BINS) {
                shares[bin] += 1.0 / sorted.length;
            }
        }
        double[] centres = IntStream.range(0, BINS)
                .mapToDouble(bin -> from + (bin + 0.5) * width)
                .toArray();
        List<Chart.Series> series =
                new ArrayList<>(List.of(new Chart.Band("simulated", centres, new double[BINS], shares)));
        if (!Double.isNaN(actual)) {
            double top = Arrays.stream(shares).max().orElseThrow();
            series.add(new Chart.Curve("data", Chart.Mark.LINE, new double[] {actual, actual}, new double[] {0, top}));
        }
        return new Chart.Panel(name, Chart.Axis.of(""), Chart.Axis.of("share"), series);
    }
}
