package org.saddlepath.estimators.tasks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.kernel.Lyapunov;

/**
 * Finds series that plainly disagree with a stationary, linearised model at its initial values: in trend (levels that
 * were not detrended), in scale (percent against fractions) or in mean (growth rates that were not demeaned).
 */
final class Mismatch {
    private static final int LEAST_OBSERVATIONS = 20;

    /** The share of a series' variance that a straight line must explain. */
    private static final double TRENDING = 0.9;

    /** Percent against fractions is a factor of 100; poor initial values seldom reach this. */
    private static final double SCALE_FACTOR = 20;

    /** In standard errors of the sample mean, or in standard deviations if estimation can move the model's mean. */
    private static final double MEAN_DISTANCE = 5;

    private Mismatch() {}

    static List<String> find(Problem problem, double[] parameters) {
        if (!(problem.model() instanceof EquilibriumModel model)
                || !problem.solver().isLinear()) {
            return List.of();
        }
        Function<double[], Outcome<StateSpace>> spaces = problem.stateSpaces();
        Optional<LinearStateSpace> solved = linear(spaces.apply(parameters));
        Optional<Matrix> covariance = solved.flatMap(space -> observedCovariance(space.system(0)));
        if (covariance.isEmpty()) {
            return List.of();
        }
        LinearStateSpace space = solved.orElseThrow();
        List<LinearStateSpace> nudged = model.estimated().stream()
                .flatMap(parameter -> linear(spaces.apply(nudged(model, parameters, parameter))).stream())
                .toList();
        Dataset data = problem.observations();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < data.names().size(); i++) {
            int series = i;
            int last = data.periods() - 1;
            double[] gaps = IntStream.rangeClosed(0, last)
                    .mapToDouble(t -> data.get(t, series) - space.offset(t, series))
                    .toArray();
            double mean = mean(space, series);
            boolean movable = nudged.stream()
                    .anyMatch(other -> Math.abs(mean(other, series) - mean) > 1e-9 * (1 + Math.abs(mean)));
            boolean trendMovable =
                    nudged.stream().anyMatch(other -> other.offset(last, series) != space.offset(last, series));
            if (!trendMovable) {
                compare(gaps, mean, Math.sqrt(covariance.get().get(i, i)), movable)
                        .ifPresent(fault ->
                                warnings.add("The series '" + data.names().get(series) + "' " + fault));
            }
        }
        return warnings;
    }

    private static Optional<String> compare(double[] series, double modelMean, double modelSd, boolean movable) {
        int[] seen = IntStream.range(0, series.length)
                .filter(t -> !Double.isNaN(series[t]))
                .toArray();
        if (seen.length < LEAST_OBSERVATIONS) {
            return Optional.empty();
        }
        double[] raw = Arrays.stream(seen).mapToDouble(t -> series[t]).toArray();
        double mean = Arrays.stream(raw).sum() / raw.length;
        double[] y = centred(raw);
        double[] time = centred(Arrays.stream(seen).asDoubleStream().toArray());
        double squares = Dense.dot(y, y);
        double sd = Math.sqrt(squares / y.length);
        double explained = Math.pow(Dense.dot(y, time), 2) / (squares * Dense.dot(time, time));
        if (explained > TRENDING) {
            return fault(
                    "trends (a straight line explains %.0f%% of its variance), but the model is stationary. Detrend or"
                            + " difference it in 'series', or give the model 'observation_trends'.",
                    100 * explained);
        }
        if (sd > SCALE_FACTOR * modelSd || modelSd > SCALE_FACTOR * sd) {
            return fault(
                    "has a standard deviation of %.3g, but the model's at the initial values is %.3g. Is one in percent"
                            + " and the other a fraction?",
                    sd, modelSd);
        }
        // The standard error of the mean of an AR(1) with the series' own autocorrelation.
        double rho = Math.max(0, Dense.dot(Arrays.copyOfRange(y, 1, y.length), y) / squares);
        double error = sd * Math.sqrt((1 + rho) / (1 - rho) / y.length);
        if (Math.abs(mean - modelMean) > MEAN_DISTANCE * (movable ? Math.max(sd, modelSd) : error)) {
            return fault(
                    "has a mean of %.4g, but the model's is %.4g%s. Demean it in 'series', check its units, or add a"
                            + " constant to its equation.",
                    mean, modelMean, movable ? " at the initial values" : ", and no estimated parameter moves that");
        }
        return Optional.empty();
    }

    private static Optional<String> fault(String format, Object... arguments) {
        return Optional.of(String.format(Locale.ROOT, format, arguments));
    }

    private static Optional<Matrix> observedCovariance(LinearSystem system) {
        return Lyapunov.solve(system.transition(), Dense.sandwich(system.impact(), system.shockCovariance()))
                .map(states -> Dense.plus(Dense.sandwich(system.loadings(), states), system.errorCovariance()));
    }

    private static double mean(LinearStateSpace space, int series) {
        double[] origin = new double[space.variables().size()];
        Arrays.setAll(origin, space::origin);
        return Dense.dot(space.system(0).loadings().row(series), origin);
    }

    private static double[] nudged(EquilibriumModel model, double[] parameters, EstimatedParameter parameter) {
        double step = 1e-4 * Math.max(Math.abs(parameter.initial()), 0.01);
        double[] moved = parameters.clone();
        moved[model.parameterNames().indexOf(parameter.name())] +=
                parameter.initial() + step > parameter.upper() ? -step : step;
        return moved;
    }

    private static Optional<LinearStateSpace> linear(Outcome<StateSpace> outcome) {
        return outcome.isAccepted() ? outcome.orThrow().linear() : Optional.empty();
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
