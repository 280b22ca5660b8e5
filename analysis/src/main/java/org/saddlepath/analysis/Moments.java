package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Transform;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.solving.Foresight;
import org.saddlepath.numerics.internal.taylor.TaylorRule;

/** Means, standard deviations and correlations: from formulas where the rule has them, or from a simulation. */
public final class Moments extends Analysis {
    private static final Option<Integer> LAGS =
            Option.of("lags", OptionType.integer(0, 1000), 5, "The longest lag of the auto- and cross-correlations.");
    private static final Option<Integer> PERIODS = Option.optional(
            "periods", OptionType.integer(10, 10_000_000), "Use a simulation of this length, not the exact moments.");
    private static final Option<Integer> BURN_IN =
            Option.of("burn_in", OptionType.integer(0, 10_000_000), 100, "Simulated periods dropped before those.");

    /** Cross-correlations grow with the square of the number of variables. */
    private static final int MOST_CROSSED = 40;

    /** The length of a simulation that the study does not set. */
    private static final int USUAL_PERIODS = 100_000;

    private static final int FEWEST_PERIODS = 2000;

    /** In multiplications; a few seconds. */
    private static final long USUAL_WORK = 5_000_000_000L;

    private static final int MEAN = 0;
    private static final int DEVIATION = 1;
    private static final int AUTOCORRELATIONS = 2;
    private static final int CORRELATIONS = 3;

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "moments", "Means, standard deviations and correlations, raw or filtered")
                .withOptions(Request.VARIABLES, LAGS, Cycle.HP, Cycle.BANDPASS, Cycle.GRID, PERIODS, BURN_IN)
                .withOptions(Request.INITIAL, Uncertainty.LEVEL, Uncertainty.DRAWS)
                .withNeeds(Need.MODEL)
                .withEquations("""
                        For x = T x(-1) + R e, the variance solves V = T V T' + R Q R', and Cov(x, x(-k)) = Tᵏ V
                        Filtered moments integrate the spectrum times the filter's squared gain""")
                .withLiterature(
                        "DeJong and Dave (2011), Structural Macroeconometrics, chapters 6 and 7",
                        "Andreasen, Fernández-Villaverde and Rubio-Ramírez (2018), Review of Economic Studies");
    }

    @Override
    void check(Request request) {
        request.checkFixedAndLinear();
        Options options = request.options();
        Cycle cycle = Cycle.of(options);
        Optional<Integer> periods = options.find(PERIODS);
        if (periods.isPresent()) {
            if (periods.get() <= options.get(LAGS)) {
                throw new InputException(options.location(PERIODS), "'periods' must exceed 'lags'.");
            }
            sampleFilter(request, cycle);
        } else if (options.isGiven(Request.INITIAL)) {
            throw new InputException(
                    options.location(Request.INITIAL), "'initial' starts a simulation. Give 'periods', or remove it.");
        }
    }

    @Override
    Result run(Request request) {
        Solution point = request.solution();
        Selection variables = request.variables(point.variables());
        request.warnOfIdleInitial(point);
        Cycle cycle = Cycle.of(request.options());
        int lags = request.options().get(LAGS);
        MomentFormula formula =
                request.options().isGiven(PERIODS) ? MomentFormula.NONE : MomentFormula.of(point, cycle);
        int periods =
                formula.needsSimulation() ? request.options().find(PERIODS).orElse(usualPeriods(point, variables)) : 0;
        request.requireRoom((long) variables.size() * Math.max(periods, (lags + 1L) * variables.size()));
        Optional<Transform> filter = periods > 0 ? sampleFilter(request, cycle) : Optional.empty();
        if (formula == MomentFormula.MEANS) {
            request.context()
                    .monitor()
                    .warn("The pruned rule has too many terms for exact variances and correlations, so they are from "
                            + periods + " simulated periods. The means are exact.");
        }
        Bands bands = request.bands(point, solution -> {
            if (periods == 0) {
                return figures(
                        MomentFormula.means(solution, variables),
                        formula.secondMoments(solution, variables, cycle, lags));
            }
            return simulated(request, solution, variables, filter, periods, formula);
        });
        String simulation = periods == 0
                ? ""
                : (formula == MomentFormula.MEANS ? " The rest from " : "From ") + periods + " simulated periods.";
        return report(bands, variables.names(), lags, formula.note() + simulation + cycle.note() + bands.note());
    }

    /** Fewer where each period is costly, or the sample would not fit. */
    private static int usualPeriods(Solution solution, Selection variables) {
        long periods = solution instanceof Foresight ? FEWEST_PERIODS : USUAL_PERIODS;
        if (solution instanceof TaylorRule rule) {
            long work = PrunedMoments.size(rule) * rule.variables().size();
            periods = Math.max(FEWEST_PERIODS, Math.min(periods, USUAL_WORK / work / 1000 * 1000));
        }
        return (int) Math.min(periods, Request.MOST_NUMBERS / Math.max(1, variables.size()));
    }

    private static List<Figure> simulated(
            Request request,
            Solution solution,
            Selection variables,
            Optional<Transform> filter,
            int periods,
            MomentFormula formula) {
        Options options = request.options();
        Matrix sample = Paths.levels(
                solution,
                request.initial(solution.variables(), solution.steadyState().values()),
                Paths.randomShocks(solution, request.context().seed()),
                options.get(BURN_IN),
                periods,
                variables);
        double[] means = SecondMoments.means(sample);
        Matrix cycles =
                filter.map(transform -> filtered(sample, means, transform)).orElse(sample);
        SecondMoments moments = SecondMoments.ofSample(cycles, options.get(LAGS));
        if (formula == MomentFormula.NONE) {
            return figures(means, moments);
        }
        double[] exact = MomentFormula.means(solution, variables);
        return figures(exact, filter.isPresent() ? moments : moments.without(exact));
    }

    private static Matrix filtered(Matrix sample, double[] means, Transform filter) {
        Dates dates = Dates.numbered(sample.rows());
        double[][] cycles = new double[sample.columns()][];
        Arrays.setAll(
                cycles,
                i -> filter.apply(
                        List.of(Arrays.stream(sample.column(i))
                                .map(x -> x - means[i])
                                .toArray()),
                        dates));
        return Dense.transpose(Matrix.of(cycles));
    }

    /** The filter that a study would apply to data. */
    private static Optional<Transform> sampleFilter(Request request, Cycle cycle) {
        if (cycle.isWhole()) {
            return Optional.empty();
        }
        if (cycle.smoothing() == 0 && Double.isInfinite(cycle.longest())) {
            throw new InputException(
                    request.options().location(Cycle.BANDPASS),
                    "A simulation needs a band whose longest period is finite.");
        }
        Map<String, Object> choice = cycle.smoothing() > 0
                ? Map.of("name", "hp", "lambda", cycle.smoothing())
                : Map.of("name", "cf", "low", cycle.shortest(), "high", cycle.longest());
        return Optional.of(request.context().create(Transform.class, choice));
    }

    private static List<Figure> figures(double[] means, SecondMoments moments) {
        List<Matrix> correlations = IntStream.range(0, moments.autocovariances().size())
                .mapToObj(moments::correlations)
                .toList();
        List<Figure> figures = new ArrayList<>();
        figures.add(Figure.of(means));
        figures.add(Figure.of(moments.deviations()));
        figures.add(Figure.of(Matrix.of(
                correlations.size() - 1,
                means.length,
                (k, i) -> correlations.get(k + 1).get(i, i))));
        correlations.stream()
                .limit(means.length > MOST_CROSSED ? 1 : correlations.size())
                .map(Figure::of)
                .forEach(figures::add);
        return figures;
    }

    private static Result report(Bands bands, List<String> names, int lags, String note) {
        Banded deviations = bands.get(DEVIATION).within(0, Double.POSITIVE_INFINITY);
        Banded variances = deviations.map(sd -> Matrix.of(sd.rows(), 1, (i, j) -> sd.get(i, 0) * sd.get(i, 0)));
        Banded own = bands.get(AUTOCORRELATIONS).within(-1, 1);
        Banded correlations = bands.get(CORRELATIONS).within(-1, 1);
        Result.Builder result = bands.result();
        bands.get(MEAN).putElements(result, List.of("mean"), names);
        deviations.putElements(result, List.of("std"), names);
        variances.putElements(result, List.of("variance"), names);
        own.putColumns(result, List.of("autocorrelations"), names);
        correlations.putCells(result, List.of("correlations"), names, names);
        for (int lag = 0; CORRELATIONS + lag < bands.figures().size(); lag++) {
            Matrix scale = deviations.value();
            Matrix crossed = bands.get(CORRELATIONS + lag).value();
            Banded.exact(Matrix.of(names.size(), names.size(), (i, j) -> {
                        double product = scale.get(i, 0) * scale.get(j, 0);
                        return product == 0 ? 0 : product * crossed.get(i, j);
                    }))
                    .putCells(result, List.of("autocovariances", Integer.toString(lag)), names, names);
        }

        boolean missing = Double.isNaN(Dense.maxAbs(bands.get(MEAN).value()));
        Table table = Display.byVariable("moments", "Moments", names)
                .withNote(note + (missing ? " Missing where a variable loads on a unit root or has a trend." : ""));
        table = deviations.addTo(bands.get(MEAN).addTo(table, List.of("mean")), List.of("std"));
        List<String> lagNames =
                Display.labels(1, lags).stream().map(lag -> "lag " + lag).toList();
        result.table(variances.withoutBand().addTo(table, List.of("variance")))
                .table(Display.fitted(
                        correlations.addTo(Display.byVariable("correlations", "Correlations", names), names)));
        if (lags > 0) {
            Table byLag = Display.byVariable("autocorrelations", "Autocorrelations", names);
            result.table(Display.fitted(own.map(Dense::transpose).addTo(byLag, lagNames)))
                    .chart(Display.chart(
                            "autocorrelations",
                            "Autocorrelations",
                            note,
                            names,
                            Chart.Axis.of("lag"),
                            i -> own.line("autocorrelation", Display.counting(1, lags), i)));
        }
        addCrossCorrelations(result, bands, names);
        return result.build();
    }

    private static void addCrossCorrelations(Result.Builder result, Bands bands, List<String> names) {
        List<String> lags = Display.labels(1, bands.figures().size() - CORRELATIONS - 1);
        if (lags.isEmpty()) {
            return;
        }
        Table table = Table.of("cross-correlations", "Cross-correlations")
                .with(
                        "variable",
                        names.stream()
                                .flatMap(name -> Collections.nCopies(names.size(), name).stream())
                                .toList())
                .with("earlier", names.stream().flatMap(any -> names.stream()).toList());
        for (int k = 0; k < lags.size(); k++) {
            Banded crossed = bands.get(CORRELATIONS + 1 + k).within(-1, 1);
            crossed.putCells(result, List.of("cross_correlations", lags.get(k)), names, names);
            table = crossed.map(square -> Dense.column(square.toArray())).addTo(table, List.of("lag " + lags.get(k)));
        }
        result.table(table.asDetail());
    }
}
