package org.saddlepath.plugins.example;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.firstorder.FirstOrder;
import org.saddlepath.numerics.firstorder.Quadratic;
import org.saddlepath.numerics.firstorder.QuadraticSolver.Verdict;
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
    private static final double VANISHED = 1e-10;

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
        Matrix middle = mix(quadratic, -2 * SHIFT, -1 - SHIFT * SHIFT, -2 * SHIFT);
        Matrix up = divide(middle, mix(quadratic, 1, SHIFT, SHIFT * SHIFT));
        Matrix down = divide(middle, mix(quadratic, SHIFT * SHIFT, SHIFT, 1));
        Matrix sum = down;
        Matrix reach = up;
        for (int step = 0; step < MOST_STEPS; step++) {
            if (Dense.maxAbs(up) < VANISHED && Dense.maxAbs(down) < VANISHED) {
                Matrix mapped = divide(
                        Dense.plus(identity, Dense.scale(SHIFT, sum)), Dense.plus(sum, Dense.scale(SHIFT, identity)));
                rule.set(Dense.scale(
                        LIMIT,
                        Dense.part(mapped, quadratic.firstForward(), 0, quadratic.forward(), quadratic.states())));
                return Verdict.UNIQUE;
            }
            Matrix stay = Dense.minus(identity, Dense.plus(Dense.times(up, down), Dense.times(down, up)));
            up = divide(stay, Dense.times(up, up));
            down = divide(stay, Dense.times(down, down));
            sum = Dense.plus(sum, Dense.times(reach, down));
            reach = Dense.times(reach, up);
        }
        return Verdict.UNDECIDED;
    }

    /** A combination of LIMIT² A, LIMIT B and C, each padded to a square. */
    private static Matrix mix(Quadratic quadratic, double onLead, double onCurrent, double onLag) {
        int first = quadratic.firstForward();
        return Matrix.of(
                quadratic.size(),
                quadratic.size(),
                (i, j) -> (j >= first
                                ? onLead * LIMIT * LIMIT * quadratic.lead().get(i, j - first)
                                : 0)
                        + onCurrent * LIMIT * quadratic.current().get(i, j)
                        + (j < quadratic.states() ? onLag * quadratic.lag().get(i, j) : 0));
    }

    /** A⁻¹ B. The exception counts as an undecided verdict, whose cause is then read from the roots. */
    private static Matrix divide(Matrix a, Matrix b) {
        return Decompositions.solve(a, b).orElseThrow(() -> new ArithmeticException("The reduction broke down"));
    }
}
