package org.saddlepath.numerics.firstorder;

import java.util.function.Function;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.firstorder.QuadraticSolver.Verdict;
import org.saddlepath.numerics.kernel.Block;

/**
 * Makes a {@link Solver} of a method for the matrix quadratic. It linearises and scales the model, removes the static
 * variables, calls the method, recovers the whole rule, verifies it against the equations, and explains any failure.
 */
public final class FirstOrder implements Solver {
    /** The reason for a rejection when some equations repeat the others. */
    public static final String SINGULAR = "singular system";

    /** The reason for a rejection when the roots are as needed, but the stable paths miss some initial states. */
    public static final String RANK_FAILURE = "rank failure";

    /** The reason for a rejection when a solution seems to exist, but the method did not reach it. */
    public static final String NOT_CONVERGED = "solver not converged";

    /** A scaled rule with larger elements is the inverse of rounding error. */
    static final double LARGEST_RULE = 1e10;

    private static final double SUSPECT_PIVOT = 1e-8;

    private final Function<Quadratic, QuadraticSolver> method;

    private FirstOrder(Function<Quadratic, QuadraticSolver> method) {
        this.method = method;
    }

    /** The method is made once for each workspace, when the quadratic has its sizes but no numbers yet. */
    public static Solver solver(Function<Quadratic, QuadraticSolver> method) {
        return new FirstOrder(method);
    }

    /** The roots of a linearised model, which it has whether or not it has a unique stable solution. */
    public static Outcome<Roots> roots(EquilibriumModel model, double[] parameters) {
        Linearization linear = new Linearization(model);
        return linear.at(parameters).flatMap(steady -> {
            if (!linear.removeStaticVariables() || linear.isSingular()) {
                return rejection(SINGULAR, model, parameters);
            }
            try {
                return Outcome.of(Roots.of(linear.quadratic));
            } catch (ArithmeticException e) {
                return rejection(NOT_CONVERGED, model, parameters);
            }
        });
    }

    @Override
    public Workspace open(EquilibriumModel model) {
        return new Steps(new Linearization(model), method);
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    private static <T> Outcome<T> rejection(String reason, EquilibriumModel model, double[] parameters) {
        double[] kept = parameters.clone();
        return Outcome.rejected(reason, () -> Diagnosis.explain(model, kept));
    }

    private static final class Steps implements Workspace {
        private final Linearization linear;
        private final QuadraticSolver method;
        private final RuleRecovery recovery;
        private final Block rule;

        Steps(Linearization linear, Function<Quadratic, QuadraticSolver> method) {
            this.linear = linear;
            this.method = method.apply(linear.quadratic);
            recovery = new RuleRecovery(linear);
            rule = new Block(linear.quadratic.forward(), linear.quadratic.states());
        }

        @Override
        public Outcome<Solution> solve(double[] parameters) {
            return linear.at(parameters)
                    .flatMap(steady -> linear.model
                            .shockCovariance(steady.parameters())
                            .flatMap(covariance -> solve(parameters, steady, covariance)));
        }

        private Outcome<Solution> solve(double[] parameters, SteadyState steady, Matrix covariance) {
            if (!linear.removeStaticVariables()) {
                return rejection(SINGULAR, linear.model, parameters);
            }
            Verdict verdict = verdict();
            if (verdict == Verdict.UNIQUE && (isVerified() || (isRefined() && isVerified()))) {
                return Outcome.of(recovery.solution(steady, covariance));
            }
            return rejection(reason(verdict), linear.model, parameters);
        }

        private Verdict verdict() {
            rule.clear();
            try {
                return method.solve(rule);
            } catch (ArithmeticException e) {
                return Verdict.UNDECIDED;
            }
        }

        private boolean isRefined() {
            try {
                return method.refine(rule);
            } catch (ArithmeticException e) {
                return false;
            }
        }

        private boolean isVerified() {
            if (!rule.isWithin(LARGEST_RULE)) {
                return false;
            }
            double pivot = recovery.recover(rule);
            boolean regular = pivot > SUSPECT_PIVOT || (pivot > 0 && !linear.isSingular());
            return regular && recovery.satisfiesEquations(method.tolerance());
        }

        private String reason(Verdict verdict) {
            if (linear.isSingular()) {
                return SINGULAR;
            }
            return switch (verdict) {
                case INDETERMINATE -> INDETERMINATE;
                case EXPLOSIVE -> EXPLOSIVE;
                case UNIQUE, UNDECIDED -> reasonFromRoots();
            };
        }

        private String reasonFromRoots() {
            try {
                return Roots.of(linear.quadratic).failure().orElse(NOT_CONVERGED);
            } catch (ArithmeticException e) {
                return NOT_CONVERGED;
            }
        }
    }
}
