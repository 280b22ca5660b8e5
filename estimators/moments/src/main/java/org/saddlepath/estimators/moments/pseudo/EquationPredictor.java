package org.saddlepath.estimators.moments.pseudo;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.model.Formulas;
import org.saddlepath.estimators.moments.conditions.DataFormulas;
import org.saddlepath.estimators.moments.distance.LongRun;
import org.saddlepath.estimators.moments.pseudo.StochasticEquations.Equations;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.filtering.Memory;
import org.saddlepath.numerics.internal.inference.NeweyWest;
import org.saddlepath.numerics.internal.regression.LinearFit;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Simulates each period's equations on draws of its own, so that the scores carry the simulation noise.
 *
 * @param inputs each series of the formulas in the usable periods, the endogenous ones replaced by their fit
 * @param surprises what that fit leaves of each endogenous series
 * @param draws by period, shock and draw
 */
record EquationPredictor(
        Equations model,
        double[][] observed,
        double[][] inputs,
        List<double[]> instruments,
        double[][] surprises,
        double[][][] draws)
        implements Predictor {
    private static final long MOST_NUMBERS = 50_000_000;

    static EquationPredictor of(Equations model, Dataset data, int count, Seed seed) {
        double[][] columns = model.inputs.columns(data);
        double[][] explained = model.explained.stream().map(data::series).toArray(double[][]::new);
        int[] rows = DataFormulas.complete(
                Stream.concat(Arrays.stream(columns), Arrays.stream(explained)).toArray(double[][]::new),
                0,
                data.periods());
        if (rows.length
                <= model.estimated().size()
                        + model.instruments.map(z -> z.names().size()).orElse(0)) {
            throw new InputException("Only " + rows.length + " periods have a value of every series, lead and lag.");
        }
        if (count < 4 * model.shocks || (long) count * rows.length * model.shocks > MOST_NUMBERS) {
            throw new InputException("'simulations' must be from " + 4 * model.shocks + " to "
                    + MOST_NUMBERS / rows.length / model.shocks + " for these shocks and periods.");
        }
        Memory.require((double) count * rows.length * model.shocks, count + " simulations", "Ask for fewer.");
        double[][] inputs = Arrays.stream(columns)
                .map(column -> Arrays.stream(rows).mapToDouble(t -> column[t]).toArray())
                .toArray(double[][]::new);
        List<double[]> instruments = model.instruments
                .map(z -> List.of(z.in(columns, rows, data.dates())))
                .orElse(List.of());
        double[][] surprises = new double[model.endogenous.size()][];
        for (int e = 0; e < surprises.length; e++) {
            double[] series = inputs[model.inputs.series().indexOf(model.endogenous.get(e))];
            double[] surprise = LinearFit.of(series, instruments).residuals();
            Arrays.setAll(series, t -> series[t] - surprise[t]);
            surprises[e] = surprise;
        }
        return new EquationPredictor(
                model,
                Arrays.stream(rows)
                        .mapToObj(t -> Arrays.stream(explained)
                                .mapToDouble(series -> series[t])
                                .toArray())
                        .toArray(double[][]::new),
                inputs,
                instruments,
                surprises,
                Arrays.stream(rows)
                        .mapToObj(t -> matched(model.shocks, count / 2, new RandomStream(seed.derive(t))))
                        .toArray(double[][][]::new));
    }

    /** Antithetic pairs with a covariance of exactly I, so that equations linear in the shocks have no error. */
    private static double[][] matched(int shocks, int pairs, RandomStream random) {
        double[][] raw = new double[shocks][2 * pairs];
        for (double[] shock : raw) {
            for (int s = 0; s < pairs; s++) {
                shock[s] = random.nextGaussian();
                shock[pairs + s] = -shock[s];
            }
        }
        return LongRun.combined(
                Decompositions.cholesky(NeweyWest.covariance(raw, 0))
                        .flatMap(Decompositions::inverse)
                        .orElseThrow(),
                raw);
    }

    @Override
    public List<String> series() {
        return model.explained;
    }

    @Override
    public Outcome<Prediction> at(double[] parameters) {
        int size = model.explained.size();
        int count = draws[0][0].length;
        int first = parameters.length;
        Formulas.Workspace workspace =
                model.formulas.open(IntStream.range(first, first + model.shocks).toArray());
        double[] point = Arrays.copyOf(parameters, model.inputs.size());
        double[] values = new double[size];
        double[][] simulated = new double[size][count];
        Prediction prediction = new Prediction(new double[observed.length][size], new Matrix[observed.length]);
        for (int t = 0; t < observed.length; t++) {
            for (int j = 0; j < inputs.length; j++) {
                point[first + model.shocks + j] = inputs[j][t];
            }
            workspace.fix(point);
            double[] means = new double[size];
            for (int s = 0; s < count; s++) {
                for (int j = 0; j < model.shocks; j++) {
                    point[first + j] = draws[t][j][s];
                }
                workspace.evaluate(point, values);
                for (int i = 0; i < size; i++) {
                    simulated[i][s] = values[i];
                    means[i] += values[i] / count;
                }
            }
            for (int i = 0; i < size; i++) {
                prediction.errors()[t][i] = observed[t][i] - means[i];
                for (int s = 0; s < count; s++) {
                    simulated[i][s] -= means[i];
                }
            }
            prediction.covariances()[t] = NeweyWest.covariance(simulated, 0);
        }
        return Outcome.of(prediction);
    }

    /** A score gains its slope in each fitted series, projected on the instruments, times that series' surprise. */
    @Override
    public void correct(double[][] own, Function<Predictor, double[][]> scores) {
        for (int e = 0; e < surprises.length; e++) {
            double[] surprise = surprises[e];
            double step = 1e-3 * Math.sqrt(Dense.dot(surprise, surprise) / surprise.length);
            double[][] above = scores.apply(shifted(e, step));
            double[][] below = scores.apply(shifted(e, -step));
            for (int j = 0; step > 0 && j < own.length; j++) {
                double[] slopes = new double[surprise.length];
                for (int t = 0; t < slopes.length; t++) {
                    slopes[t] = (above[j][t] - below[j][t]) / (2 * step);
                }
                double[] left = LinearFit.of(slopes, instruments).residuals();
                for (int t = 0; t < slopes.length; t++) {
                    own[j][t] += (slopes[t] - left[t]) * surprise[t];
                }
            }
        }
    }

    private EquationPredictor shifted(int endogenous, double step) {
        double[][] moved = inputs.clone();
        int column = model.inputs.series().indexOf(model.endogenous.get(endogenous));
        moved[column] = Arrays.stream(inputs[column]).map(value -> value + step).toArray();
        return new EquationPredictor(model, observed, moved, instruments, surprises, draws);
    }
}
