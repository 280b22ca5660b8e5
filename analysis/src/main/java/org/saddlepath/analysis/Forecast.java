package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.parameters.ForecastModel;

/** Forecasts whose bands combine future shocks, doubt about the last state and, after an estimate, the parameters. */
public final class Forecast extends Analysis {
    private static final Option<Integer> HORIZON =
            Option.of("horizon", OptionType.integer(1, 10_000), 12, "The number of periods ahead.");

    private static final int PERIODS_OF_HISTORY = 24;

    /** The levels from which a forecast starts, their covariance, and how many periods of data came before. */
    private record Origin(LinearStateSpace space, double[] levels, Matrix covariance, int period) {}

    /** The forecasts of the chosen variables, then of the observables. */
    private record Projection(Selection variables, List<Figure> figures) {}

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "forecast",
                        "Forecasts with bands, from the end of the data or from 'initial' values")
                .withOptions(HORIZON, Uncertainty.LEVEL, Request.INITIAL, Request.VARIABLES, Uncertainty.DRAWS)
                .withOptions(DataScale.RESTORE_MEAN)
                .withNeeds(Need.LINEAR_SOLUTION)
                .withEquations("""
                        For x = c + T x(-1) + R e, the mean follows m(h) = c + T m(h - 1)
                        and the variance P(h) = T P(h - 1) T' + R Q R', both from the last filtered state""")
                .withLiterature("Hamilton (1994), Time Series Analysis, chapter 13");
    }

    @Override
    void check(Request request) {
        Optional<Dataset> data =
                usesData(request) ? Optional.of(request.problem().observations()) : Optional.empty();
        if (data.isEmpty() && request.options().isGiven(DataScale.RESTORE_MEAN)) {
            throw new InputException(
                    request.options().location(DataScale.RESTORE_MEAN),
                    "'restore_mean' needs a forecast from the end of the data. Give data, and no 'initial'.");
        }
        if (!(request.problem().model() instanceof ForecastModel model)) {
            request.checkHidden();
            // A model whose equations use series refuses any period after the data.
            request.provisionalSpace()
                    .map(request::timeInvariant)
                    .ifPresent(space -> data.ifPresent(known -> space.offset(known.periods(), 0)));
        } else if (data.isEmpty()) {
            throw new InputException(
                    request.options().location(),
                    "This model forecasts from the end of the data. Give it data, and no 'initial'.");
        } else if (model.forecast(request.provisionalParameters(), data.get(), 1)
                instanceof Outcome.Accepted<ForecastModel.Forecasts> first) {
            request.checkNames(Variables.of(first.value().names()));
        }
    }

    @Override
    Result run(Request request) {
        Problem problem = request.problem();
        int horizon = request.options().get(HORIZON);
        Supplier<Function<double[], Outcome<Projection>>> projections = () -> projections(request, horizon);
        Projection point = projections.get().apply(problem.parameters()).orThrow();
        Selection variables = point.variables();
        if (request.options().isGiven(Request.INITIAL)) {
            LinearStateSpace space = request.linear(
                    problem.stateSpaces().apply(problem.parameters()).orThrow());
            Matrix transition = space.system(0).transition();
            request.warnOfIdleInitial(
                    space.variables(), j -> Arrays.stream(transition.column(j)).anyMatch(x -> x != 0));
        }
        Bands bands = Uncertainty.around(request, point.figures(), () -> {
            Function<double[], Outcome<Projection>> workspace = projections.get();
            return parameters -> workspace.apply(parameters).map(Projection::figures);
        });
        boolean fromData = usesData(request);
        List<String> dates =
                fromData ? problem.observations().dates().following(horizon).labels() : Display.labels(1, horizon);
        String start = request.options().isGiven(Request.INITIAL) ? "the initial values" : "the steady state";
        String note = "Levels, from " + (fromData ? "the end of the data" : start) + "." + bands.note();

        Result.Builder result = bands.result().put("dates", dates);
        bands.get(0).putColumns(result, List.of("paths"), variables.names());
        Figure paths = point.figures().get(0);
        Banded.exact(Matrix.of(horizon, variables.size(), (h, i) -> Math.sqrt(paths.varianceAt(h, i))))
                .putColumns(result, List.of("se"), variables.names());
        Optional<DataScale> scale = fromData ? Optional.of(new DataScale(request)) : Optional.empty();
        boolean shifted = scale.isPresent()
                && problem.model() instanceof EquilibriumModel
                && scale.get()
                        .shifts(problem.stateSpaces()
                                .apply(problem.parameters())
                                .orThrow());
        String ownNote = shifted ? note + DataScale.UNSHIFTED : note;
        Table table = Table.of("paths", "Forecasts").with("date", dates).withNote(ownNote);
        table = bands.get(0).addTo(table, variables.names());
        // Where the variables are the data, as in a VAR, one table and one chart say it all.
        boolean repeated = scale.filter(DataScale::changesNothing).isPresent()
                && variables.names().equals(problem.model().observables())
                && paths.equals(point.figures().get(1));
        result.table(repeated ? table.asDetail() : Display.fittedPaths(table));
        if (scale.isPresent()) {
            addObservables(
                    result,
                    bands.get(1),
                    scale.get(),
                    problem.observations(),
                    dates,
                    repeated
                            ? note
                            : note + " With trends and measurement errors."
                                    + scale.get().note());
        }
        if (!repeated) {
            result.chart(Display.chart(
                    "paths",
                    "Forecasts",
                    ownNote,
                    variables.names(),
                    Chart.Axis.labelled("date", dates),
                    i -> bands.get(0).line("forecast", Display.counting(0, horizon), i)));
        }
        return result.build();
    }

    private static boolean usesData(Request request) {
        return request.problem().hasData()
                && !request.problem().model().observables().isEmpty()
                && !request.options().isGiven(Request.INITIAL);
    }

    private static Function<double[], Outcome<Projection>> projections(Request request, int horizon) {
        if (request.problem().model() instanceof ForecastModel model) {
            Dataset data = request.problem().observations();
            return parameters -> model.forecast(parameters, data, horizon).map(own -> {
                Selection variables = request.variables(Variables.of(own.names()));
                int[] observed =
                        data.names().stream().mapToInt(own.names()::indexOf).toArray();
                return new Projection(
                        variables,
                        Stream.of(variables.indices(), observed)
                                .map(columns -> Figure.uncertain(
                                        Dense.columns(own.mean(), columns), Dense.columns(own.variance(), columns)))
                                .toList());
            });
        }
        return origins(request)
                .andThen(outcome -> outcome.map(origin -> {
                    Selection variables = request.variables(origin.space().variables());
                    request.requireRoom((long) horizon * variables.size());
                    return new Projection(variables, project(origin, horizon, variables));
                }));
    }

    private static Function<double[], Outcome<Origin>> origins(Request request) {
        if (usesData(request)) {
            return History.open(request)
                    .andThen(outcome -> outcome.map(history -> {
                        Matrix paths = history.smoothed().mean().variables();
                        return new Origin(
                                request.timeInvariant(history.space()),
                                paths.row(paths.rows() - 1),
                                history.smoothed().lastCovariance(),
                                paths.rows());
                    }));
        }
        return request.problem()
                .stateSpaces()
                .andThen(outcome -> outcome.map(space -> {
                    LinearStateSpace linear = request.timeInvariant(space);
                    int n = linear.variables().size();
                    double[] steady = StateSpaceRule.restOrStart(linear);
                    return new Origin(linear, request.initial(linear.variables(), steady), Matrix.zeros(n, n), 0);
                }));
    }

    /** The chosen variables, then the observables with their trends and measurement errors. */
    private static List<Figure> project(Origin origin, int horizon, Selection variables) {
        LinearStateSpace space = origin.space();
        LinearSystem system = space.system(0);
        Matrix linked = Dense.times(system.loadings(), system.impact(), system.crossCovariance());
        double[] levels = origin.levels().clone();
        Doubt doubt = Doubt.of(origin.covariance());
        // Only the reported rows of the powers of T are carried, since a long VAR has many more states than series.
        Matrix weights =
                Dense.above(Dense.rows(Matrix.identity(levels.length), variables.indices()), system.loadings());
        double[] news = new double[weights.rows()];
        double[][] means = new double[horizon][];
        double[][] variances = new double[horizon][];
        double[][] observed = new double[horizon][];
        double[][] observedVariances = new double[horizon][];
        for (int h = 0; h < horizon; h++) {
            Arrays.setAll(levels, i -> levels[i] - space.origin(i));
            double[] carried = Dense.times(system.transition(), levels);
            double[] drift = space.system(origin.period() + h).drift();
            Arrays.setAll(levels, i -> space.origin(i) + drift[i] + carried[i]);
            double[] latest =
                    Dense.diagonal(Dense.sandwich(Dense.times(weights, system.impact()), system.shockCovariance()));
            Arrays.setAll(news, i -> news[i] + latest[i]);
            weights = Dense.times(weights, system.transition());
            double[] total = doubt.through(weights).variances();
            Arrays.setAll(total, i -> total[i] + news[i]);
            means[h] = variables.pick(levels);
            variances[h] = Arrays.copyOf(total, variables.size());
            observed[h] = Dense.times(system.loadings(), levels);
            observedVariances[h] = Arrays.copyOfRange(total, variables.size(), total.length);
            for (int i = 0; i < observed[h].length; i++) {
                observed[h][i] += space.offset(origin.period() + h, i);
                observedVariances[h][i] += system.errorCovariance().get(i, i) + 2 * linked.get(i, i);
            }
        }
        return List.of(
                Figure.uncertain(Matrix.of(means), Matrix.of(variances)),
                Figure.uncertain(Matrix.of(observed), Matrix.of(observedVariances)));
    }

    private static void addObservables(
            Result.Builder result, Banded centred, DataScale scale, Dataset data, List<String> dates, String note) {
        Banded forecasts = centred.map(scale::restore);
        forecasts.putColumns(result, List.of("observables"), data.names());
        Table table = Table.of("observables", "Forecasts of the data")
                .with("date", dates)
                .withNote(note);
        Dataset recent = data.slice(Math.max(0, data.periods() - PERIODS_OF_HISTORY), data.periods());
        Matrix past = scale.restore(Matrix.of(recent.periods(), data.names().size(), recent::get));
        List<String> ticks =
                Stream.concat(recent.dates().labels().stream(), dates.stream()).toList();
        result.table(Display.fittedPaths(forecasts.addTo(table, data.names())))
                .chart(Display.chart(
                        "observables",
                        "Forecasts of the data",
                        note,
                        data.names(),
                        Chart.Axis.labelled("date", ticks),
                        i -> {
                            List<Chart.Series> series = new ArrayList<>(
                                    forecasts.line("forecast", Display.counting(recent.periods(), dates.size()), i));
                            series.add(new Chart.Curve(
                                    "data", Chart.Mark.LINE, Display.counting(0, recent.periods()), past.column(i)));
                            return series;
                        }));
    }
}
