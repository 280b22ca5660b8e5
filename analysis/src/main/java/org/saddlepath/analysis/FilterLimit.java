package org.saddlepath.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/** Where the Kalman filter settles after a long sample: its gain and variances, and the observables' moving average. */
public final class FilterLimit extends Analysis {
    private static final Option<Integer> LAGS =
            Option.of("lags", OptionType.integer(1, 1000), 4, "How many lags of the moving average to report.");
    private static final List<String> VARIANCES = List.of("predicted", "filtered");

    /** A filtered variance below this share of the predicted one is rounding error. */
    private static final double REVEALED = 1e-12;

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "kalman-gain",
                        "The limit of the Kalman filter: its gain, its variances and the implied moving average")
                .withOptions(Observed.OBSERVABLES, Request.VARIABLES, LAGS, Uncertainty.LEVEL, Uncertainty.DRAWS)
                .withNeeds(Need.LINEAR_SOLUTION)
                .withEquations("""
                        E(x | data up to t) = E(x | earlier data) + K v, for the prediction errors v with variance F
                        K = Cov(x, v) F⁻¹, and the filtered variance is the predicted one less K F K'
                        y = v + Ψ(1) v(-1) + Ψ(2) v(-2) + …""")
                .withLiterature(
                        "Anderson and Moore (1979), Optimal Filtering",
                        "Hamilton (1994), Time Series Analysis, chapter 13");
    }

    @Override
    void check(Request request) {
        request.checkFixedAndLinear();
        Observed.check(request);
    }

    @Override
    Result run(Request request) {
        Solution point = request.solution();
        Selection observables = Observed.among(request, point.variables());
        Selection variables = request.variables(point.variables());
        int lags = request.options().get(LAGS);
        request.requireRoom(((long) lags * observables.size() + variables.size()) * observables.size());
        Function<Solution, Outcome<List<Figure>>> statistic =
                solution -> Innovations.of(Observed.process(request, solution, observables))
                        .map(form -> Outcome.of(figures(form, request.linear(solution), observables, variables, lags)))
                        .orElseGet(FilterLimit::noLimit);
        Bands bands = Uncertainty.around(request, statistic.apply(point).orThrow(), () -> {
            Solver.Workspace solutions = request.solutions();
            return parameters -> solutions.solve(parameters).flatMap(statistic);
        });
        return report(bands, variables.names(), observables.names(), lags);
    }

    private static Outcome<List<Figure>> noLimit() {
        return Outcome.rejected(
                "no limit",
                () -> "The filter has no limit: the prediction errors are singular, or the observables do not reveal"
                        + " some unit root. Change 'observables', or add measurement errors.");
    }

    /** With x = G s(-1) + J w, the error of predicting x is G times that in s(-1), plus J w. */
    private static List<Figure> figures(
            Innovations form, LinearSolution rule, Selection observables, Selection variables, int lags) {
        LinearProcess hidden = LinearProcess.of(rule, variables);
        LinearProcess seen = LinearProcess.of(rule, observables);
        Matrix carried = Dense.times(hidden.c(), form.doubt());
        Matrix linked = Dense.plus(
                Dense.times(carried, Dense.transpose(seen.c())), Dense.times(hidden.d(), Dense.transpose(seen.d())));
        Matrix gain =
                Dense.times(linked, Decompositions.inverse(form.covariance()).orElseThrow());
        Matrix variances = Matrix.of(variables.size(), 2, (i, filtered) -> {
            double predicted = Dense.dot(carried.row(i), hidden.c().row(i))
                    + Dense.dot(hidden.d().row(i), hidden.d().row(i));
            double left = predicted - filtered * Dense.dot(gain.row(i), linked.row(i));
            return left > REVEALED * predicted ? left : 0;
        });
        return List.of(
                Figure.of(gain),
                Figure.of(variances),
                Figure.of(form.covariance()),
                Observed.byLag(Optional.of(form.weights(lags)), lags, observables.size()));
    }

    private static Result report(Bands bands, List<String> variables, List<String> observables, int lags) {
        Banded variances = bands.get(1).within(0, Double.POSITIVE_INFINITY);
        List<String> errors = Observed.lagged(observables, lags);
        Result.Builder result = bands.result();
        bands.get(0).putCells(result, List.of("gain"), variables, observables);
        variances.map(Dense::transpose).putCells(result, List.of("variances"), VARIANCES, variables);
        bands.get(2).putCells(result, List.of("covariance"), observables, observables);
        bands.get(3).map(Dense::transpose).putCells(result, List.of("weights"), observables, errors);

        Table gain = Display.byVariable("gain", "Kalman gain", variables)
                .withNote("How far a unit error in predicting each observable moves the estimate of each variable."
                        + bands.note());
        Table doubt = Display.byVariable("variances", "Variances of the errors of estimates", variables)
                .withNote("Predicted from the data up to the period before, and filtered with this period's too.");
        Table covariance = Display.byVariable("covariance", "Covariance of the prediction errors", observables);
        Table weights = Table.of("weights", "Implied moving average")
                .with("prediction error", errors)
                .withNote("The first lags, in deviations; a column for each observable, whose own current error has"
                        + " weight 1.");
        return result.table(Display.fitted(bands.get(0).addTo(gain, observables)))
                .table(Display.fitted(variances.addTo(doubt, VARIANCES)))
                .table(Display.fitted(bands.get(2).addTo(covariance, observables)))
                .table(Display.fittedPaths(bands.get(3).addTo(weights, observables)))
                .build();
    }
}
