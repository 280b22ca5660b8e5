package org.saddlepath.solvers.cyclicreduction;

import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.numerics.algebra.GeneralizedSchur;
import org.saddlepath.numerics.firstorder.Quadratic;
import org.saddlepath.numerics.firstorder.QuadraticSolver;
import org.saddlepath.numerics.firstorder.Roots;
import org.saddlepath.numerics.kernel.Block;

/**
 * Cyclic reduction in its doubling form, which touches only the non-zero columns of the lead and lag matrices. A
 * stretch of m periods ties its ends together:
 *
 * <pre>
 * s(m) = E s(0) + Y f(m + 1)
 * f(1) = X s(0) + F f(m + 1)
 * </pre>
 *
 * Each step joins two stretches and eliminates the period where they meet, so m doubles. E shrinks like the m-th power
 * of the largest of the roots that should be stable, and F like the inverse power of the smallest of the others. Both
 * vanish only if the stable solution exists and is unique, and X is then the rule. Time is discounted by the stability
 * limit, so that a unit root vanishes too.
 */
final class Doubling implements QuadraticSolver {
    private static final double LIMIT = LinearSolution.STABILITY_LIMIT;

    /** Enough for a root within 1e-10 of the limit. */
    private static final int MOST_STEPS = 40;

    private static final double VANISHED = 1e-7;
    private static final double CONVERGED = 1e-18;
    private static final double EXPLODED = 1e40;
    private static final double BREAKDOWN = 1e-13;

    /** Growth that takes longer to explode could come from rounding error in a repeated unit root. */
    private static final int STEPS_OF_CLEAR_GROWTH = 18;

    /** Below this pivot ratio, growth could come from a nearly singular stretch. */
    private static final double ILL_CONDITIONED = 1e-3;

    private final Quadratic quadratic;
    private final int states;
    private final int forward;

    /** [B | C A], for the first stretch. */
    private final Block period;

    private final Block expectations;
    private final Block e;
    private final Block y;
    private final Block x;
    private final Block f;

    /** [I - X Y | X E, F], which gives f(m + 1) from s(0) and f(2m + 1). */
    private final Block junction;

    private final Block forwardFromStart;
    private final Block forwardFromEnd;
    private final Block stateFromStart;
    private final Block stateFromEnd;
    private final Block byStates;
    private final Block byForward;
    private double worstPivot;

    Doubling(Quadratic quadratic) {
        this.quadratic = quadratic;
        states = quadratic.states();
        forward = quadratic.forward();
        period = new Block(quadratic.size(), quadratic.size() + states + forward);
        expectations = new Block(quadratic.size(), states);
        e = new Block(states, states);
        y = new Block(states, forward);
        x = new Block(forward, states);
        f = new Block(forward, forward);
        junction = new Block(forward, forward + states + forward);
        forwardFromStart = new Block(forward, states);
        forwardFromEnd = new Block(forward, forward);
        stateFromStart = new Block(states, states);
        stateFromEnd = new Block(states, forward);
        byStates = new Block(states, states);
        byForward = new Block(forward, forward);
    }

    /** Tighter than for the direct methods, because no step here is backward stable. */
    @Override
    public double tolerance() {
        return 1e-11;
    }

    @Override
    public Verdict solve(Block rule) {
        rule.clear();
        Verdict verdict = improve(rule);
        if (verdict == Verdict.UNDECIDED) {
            // A model's zeros can make a stretch singular, or hide a stable root. An irregular start has no such luck.
            for (int i = 0; i < forward; i++) {
                for (int j = 0; j < states; j++) {
                    rule.set(i, j, StrictMath.sin((i + 1.0) * (j + 1.7) * (i + j + 2.3)));
                }
            }
            verdict = improve(rule);
        }
        return verdict;
    }

    @Override
    public boolean refine(Block rule) {
        return improve(rule) == Verdict.UNIQUE;
    }

    /** Solves for the departure of the forward variables from a guessed rule, and adds it to the guess. */
    private Verdict improve(Block guess) {
        worstPivot = 1;
        boolean regular = start(guess);
        for (int step = 0; regular && step < MOST_STEPS; step++) {
            double backward = size(e);
            double ahead = size(f);
            boolean converged = backward * ahead < CONVERGED;
            if (converged && backward < VANISHED && ahead < VANISHED) {
                return accept(guess);
            }
            if (!(backward < EXPLODED && ahead < EXPLODED)) {
                if (step <= STEPS_OF_CLEAR_GROWTH) {
                    return divergence(backward, ahead);
                }
                return converged && ahead < VANISHED && rootsAreAsNeeded() ? accept(guess) : Verdict.UNDECIDED;
            }
            regular = join();
        }
        return Verdict.UNDECIDED;
    }

    private Verdict accept(Block guess) {
        for (int i = 0; i < forward; i++) {
            for (int j = 0; j < states; j++) {
                guess.add(i, j, LIMIT * x.get(i, j));
            }
        }
        return Verdict.UNIQUE;
    }

    private Verdict divergence(double backward, double ahead) {
        if (worstPivot < ILL_CONDITIONED) {
            return Verdict.UNDECIDED;
        }
        if (backward < VANISHED) {
            return Verdict.INDETERMINATE;
        }
        return ahead < VANISHED ? Verdict.EXPLOSIVE : Verdict.UNDECIDED;
    }

    /** Powers cannot tell a series that is integrated twice from a barely explosive one, so there the roots decide. */
    private boolean rootsAreAsNeeded() {
        Quadratic.Pencil pencil = quadratic.pencil();
        return GeneralizedSchur.of(pencil.now(), pencil.next(), Roots::isStable).chosen() == states;
    }

    /** The stretch of one period: the model solved for its current variables. */
    private boolean start(Block guess) {
        int n = quadratic.size();
        expectations.setProduct(quadratic.lead(), guess);
        for (int i = 0; i < n; i++) {
            period.setRow(i, 0, quadratic.current(), i, 0, n);
            period.setRow(i, n, quadratic.lag(), i, 0, states);
            period.setRow(i, n + states, quadratic.lead(), i, 0, forward);
            for (int j = 0; j < states; j++) {
                period.add(i, j, expectations.get(i, j));
            }
        }
        if (!solved(period)) {
            return false;
        }
        for (int i = 0; i < states; i++) {
            take(i, e, y, i);
        }
        for (int i = 0; i < forward; i++) {
            take(quadratic.firstForward() + i, x, f, i);
            for (int j = 0; j < states; j++) {
                x.add(i, j, -guess.get(i, j) / LIMIT);
            }
        }
        return true;
    }

    private void take(int variable, Block onStates, Block onForward, int row) {
        int n = quadratic.size();
        for (int j = 0; j < states; j++) {
            onStates.set(row, j, period.get(variable, n + j) * (-1 / LIMIT));
        }
        for (int j = 0; j < forward; j++) {
            onForward.set(row, j, period.get(variable, n + states + j) * -LIMIT);
        }
    }

    private boolean join() {
        byForward.clear();
        byForward.subtractProduct(x, y);
        forwardFromStart.setProduct(x, e);
        for (int i = 0; i < forward; i++) {
            byForward.add(i, i, 1);
            junction.setRow(i, 0, byForward, i, 0, forward);
            junction.setRow(i, forward, forwardFromStart, i, 0, states);
            junction.setRow(i, forward + states, f, i, 0, forward);
        }
        if (!solved(junction)) {
            return false;
        }
        for (int i = 0; i < forward; i++) {
            forwardFromStart.setRow(i, 0, junction, i, forward, states);
            forwardFromEnd.setRow(i, 0, junction, i, forward + states, forward);
        }
        stateFromStart.set(e);
        stateFromStart.addProduct(y, forwardFromStart);
        stateFromEnd.setProduct(y, forwardFromEnd);

        x.addProduct(f, forwardFromStart);
        y.addProduct(e, stateFromEnd);
        byStates.setProduct(e, stateFromStart);
        e.set(byStates);
        byForward.setProduct(f, forwardFromEnd);
        f.set(byForward);
        return true;
    }

    private boolean solved(Block system) {
        double pivot = system.solveInPlace();
        worstPivot = pivot > 0 ? Math.min(worstPivot, pivot) : 0;
        return pivot > BREAKDOWN;
    }

    /** The sum of the absolute elements, which bounds every norm that matters here. */
    private static double size(Block block) {
        double total = 0;
        for (int i = 0; i < block.rows(); i++) {
            double row = 0;
            for (int j = 0; j < block.columns(); j++) {
                row += Math.abs(block.get(i, j));
            }
            total += row;
        }
        return total;
    }
}
