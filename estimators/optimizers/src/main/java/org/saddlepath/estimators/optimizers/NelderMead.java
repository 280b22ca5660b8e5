package org.saddlepath.estimators.optimizers;

import java.util.Arrays;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.numerics.estimation.Evaluations;

/** The Nelder-Mead simplex, restarted until a fresh simplex gains nothing, since one can collapse short of a peak. */
public final class NelderMead implements Method<Optimizer> {
    private static final Option<Integer> EVALUATIONS =
            Option.of("evaluations", OptionType.integer(1), 100_000, "the most evaluations, over all restarts");
    private static final Option<Double> TOLERANCE = Option.of(
            "tolerance",
            OptionType.real("a positive number", value -> value > 0),
            1e-6,
            "stop when a restart gains less than this in the objective");

    @Override
    public Description<Optimizer> describe() {
        return Description.of(Optimizer.class, "nelder-mead", "Simplex search without derivatives, with restarts")
                .withOptions(EVALUATIONS, TOLERANCE);
    }

    @Override
    public Optimizer create(Options options, Context context) {
        return (objective, start) -> new Search(objective, start).run(options.get(EVALUATIONS), options.get(TOLERANCE));
    }

    private static final class Search {
        private static final int VERTEX_ATTEMPTS = 30;

        private final Evaluations function;
        private double[] best;
        private double bestValue;

        Search(Optimizer.Objective objective, double[] start) {
            this.function = new Evaluations(objective, Executor.SEQUENTIAL);
            this.best = start.clone();
            this.bestValue = function.at(start);
        }

        Optimizer.Optimum run(int budget, double tolerance) {
            try {
                double before;
                do {
                    before = bestValue;
                    contract(budget - (int) function.count(), tolerance);
                } while (bestValue - before > tolerance);
                return new Optimizer.Optimum(best, bestValue, true, function.count());
            } catch (TooManyEvaluationsException e) {
                return new Optimizer.Optimum(best, bestValue, false, function.count());
            }
        }

        /** One simplex, until its values agree. The coefficients are Gao and Han's, which suit many dimensions. */
        private void contract(int budget, double tolerance) {
            if (budget <= 0) {
                throw new TooManyEvaluationsException(budget);
            }
            int n = Math.max(best.length, 2);
            double[][] vertices = new double[best.length + 1][];
            Arrays.setAll(vertices, k -> k == 0 ? best : vertex(k - 1));
            NelderMeadSimplex simplex = new NelderMeadSimplex(vertices, 1, 1 + 2.0 / n, 0.75 - 0.5 / n, 1 - 1.0 / n);
            new SimplexOptimizer((iteration, previous, current) ->
                            simplex.getPoint(0).getValue() - current.getValue() < 0.01 * tolerance)
                    .optimize(
                            new MaxEval(budget),
                            new ObjectiveFunction(this::evaluate),
                            GoalType.MAXIMIZE,
                            new InitialGuess(best),
                            simplex);
        }

        /** Five percent along an axis, on a side that has a value: a vertex without one would only shrink the simplex. */
        private double[] vertex(int i) {
            double length = Math.max(0.05 * Math.abs(best[i]), 0.0025);
            double[] vertex = Evaluations.moved(best, i, length);
            for (int attempt = 1; attempt < VERTEX_ATTEMPTS && !Double.isFinite(function.at(vertex)); attempt++) {
                vertex = Evaluations.moved(best, i, Math.scalb(attempt % 2 == 0 ? length : -length, -attempt / 2));
            }
            return vertex;
        }

        private double evaluate(double[] point) {
            double value = function.at(point);
            if (value > bestValue) {
                best = point.clone();
                bestValue = value;
            }
            return value;
        }
    }
}
