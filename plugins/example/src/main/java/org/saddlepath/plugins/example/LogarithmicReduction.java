package org.saddlepath.plugins.example;

import java.util.Arrays;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.algebra.GeneralizedSchur;
import org.saddlepath.numerics.algebra.Schur;
import org.saddlepath.numerics.firstorder.FirstOrder;
import org.saddlepath.numerics.firstorder.Quadratic;
import org.saddlepath.numerics.firstorder.QuadraticSolver.Verdict;
import org.saddlepath.numerics.firstorder.Roots;
import org.saddlepath.numerics.kernel.Block;

/**
 * Latouche and Ramaswami's logarithmic reduction. If y = H y(+1) + L y(-1), then every second period obeys the same
 * law with (I - H L - L H)⁻¹ times H² and L². The rule is the sum L₀ + H₀ L₁ + H₀ H₁ L₂ + ..., and it is the only stable
 * one when both H and L vanish.
 */
public final class LogarithmicReduction implements Method<Solver> {
    private static final double LIMIT = LinearSolution.STABILITY_LIMIT;

    /**
     * The roots are mapped by λ = LIMIT (μ + SHIFT) / (1 + SHIFT μ). Stable roots stay stable, unit roots move inside
     * the circle, and the zeros that can make a model's B singular are mixed away.
     */
    private static final double SHIFT = 0.1234;

    private static final int MOST_STEPS = 40;
    private static final double VANISHED = 1e-6;
    private static final double CONVERGED = 1e-15;

    @Override
    public Description<Solver> describe() {
        return Description.of(Solver.class, "logarithmic-reduction", "First order, by logarithmic reduction");
    }

    @Override
    public Solver create(Options options, Context context) {
        return FirstOrder.solver(quadratic -> rule -> solve(quadratic, rule));
    }

    private static Verdict solve(Quadratic quadratic, Block rule) {
        int n = quadratic.size();
        Matrix identity = Matrix.identity(n);
        Equations equations = Equations.of(quadratic).entangled();
        Matrix middle = equations.mix(-2 * SHIFT, -1 - SHIFT * SHIFT, -2 * SHIFT);
        Matrix up = divide(middle, equations.mix(1, SHIFT, SHIFT * SHIFT));
        Matrix down = divide(middle, equations.mix(SHIFT * SHIFT, SHIFT, 1));
        Matrix sum = down;
        Matrix reach = up;
        for (int step = 0; step < MOST_STEPS && Dense.maxAbs(Dense.times(reach, down)) > CONVERGED; step++) {
            Matrix stay = Dense.minus(identity, Dense.plus(Dense.times(up, down), Dense.times(down, up)));
            up = divide(stay, Dense.times(up, up));
            down = divide(stay, Dense.times(down, down));
            sum = Dense.plus(sum, Dense.times(reach, down));
            reach = Dense.times(reach, up);
        }
        if (!(Dense.maxAbs(up) < VANISHED && Dense.maxAbs(down) < VANISHED) && !isTheStableSolution(quadratic, sum)) {
            return Verdict.UNDECIDED;
        }
        Matrix mapped =
                divide(Dense.plus(identity, Dense.scale(SHIFT, sum)), Dense.plus(sum, Dense.scale(SHIFT, identity)));
        rule.set(Dense.scale(
                LIMIT, Dense.part(mapped, quadratic.firstForward(), 0, quadratic.forward(), quadratic.states())));
        return Verdict.UNIQUE;
    }

    /** The sum can converge before H and L vanish, or although they never do. The roots then decide. */
    private static boolean isTheStableSolution(Quadratic quadratic, Matrix sum) {
        Quadratic.Pencil pencil = quadratic.pencil();
        return Double.isFinite(Dense.maxAbs(sum))
                && Schur.above(sum, 1).leading() == 0
                && GeneralizedSchur.of(pencil.now(), pencil.next(), Roots::isStable)
                                .chosen()
                        == quadratic.states();
    }

    /** A, B and C, each padded to a square. */
    private record Equations(Matrix lead, Matrix current, Matrix lag) {
        static Equations of(Quadratic quadratic) {
            int n = quadratic.size();
            return new Equations(
                    Dense.beside(
                            Matrix.zeros(n, quadratic.firstForward()),
                            quadratic.lead().toMatrix()),
                    quadratic.current().toMatrix(),
                    Dense.beside(quadratic.lag().toMatrix(), Matrix.zeros(n, n - quadratic.states())));
        }

        /**
         * Adds a little of next period's backward-looking equations to all the others. The rule stays the same, but no
         * equation can be solved apart from the states, as c = c(+1) would be by c = 0.
         */
        Equations entangled() {
            int n = lead.rows();
            Matrix weights = Matrix.of(
                    n,
                    n,
                    (i, j) -> Arrays.stream(lead.row(j)).allMatch(value -> value == 0)
                            ? Math.sin(1 + i + 2.3 * j) / (2 * n)
                            : 0);
            return new Equations(
                    Dense.plus(lead, Dense.times(weights, current)),
                    Dense.plus(current, Dense.times(weights, lag)),
                    lag);
        }

        /** A combination of LIMIT² A, LIMIT B and C. */
        Matrix mix(double onLead, double onCurrent, double onLag) {
            return Matrix.of(
                    lead.rows(),
                    lead.rows(),
                    (i, j) -> onLead * LIMIT * LIMIT * lead.get(i, j)
                            + onCurrent * LIMIT * current.get(i, j)
                            + onLag * lag.get(i, j));
        }
    }

    /** A⁻¹ B. The exception counts as an undecided verdict, whose cause is then read from the roots. */
    private static Matrix divide(Matrix a, Matrix b) {
        return Decompositions.solve(a, b).orElseThrow(() -> new ArithmeticException("The reduction broke down"));
    }
}
