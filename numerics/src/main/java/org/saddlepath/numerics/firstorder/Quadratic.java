package org.saddlepath.numerics.firstorder;

import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.kernel.Block;

/**
 * A E f(+1) + B y + C s(-1) = 0: a linearised model, scaled and without its static variables. The states s are the
 * first of the variables y and the forward variables f are the last; the two may overlap. With A and C padded by zero
 * columns, the rule y = P y(-1) solves A P² + B P + C = 0.
 *
 * <p>The blocks are refilled for each parameter vector. A solver only reads them.
 */
public final class Quadratic {
    /** {@code next} E w(+1) = {@code now} w, for w = [s(-1); f]. */
    public record Pencil(Matrix next, Matrix now) {}

    private final Block lead;
    private final Block current;
    private final Block lag;

    Quadratic(int size, int states, int forward) {
        lead = new Block(size, forward);
        current = new Block(size, size);
        lag = new Block(size, states);
    }

    public int size() {
        return current.rows();
    }

    public int states() {
        return lag.columns();
    }

    public int forward() {
        return lead.columns();
    }

    /** Where the forward variables start among the variables. */
    public int firstForward() {
        return size() - forward();
    }

    /** A, equations by forward variables. */
    public Block lead() {
        return lead;
    }

    /** B, equations by variables. */
    public Block current() {
        return current;
    }

    /** C, equations by states. */
    public Block lag() {
        return lag;
    }

    /** The smallest first-order form. A variable that is both state and forward appears twice, tied by an identity. */
    public Pencil pencil() {
        int states = states();
        int order = states + forward();
        Block next = new Block(order, order);
        Block now = new Block(order, order);
        for (int i = 0; i < size(); i++) {
            next.setRow(i, 0, current, i, 0, states);
            next.setRow(i, states, lead, i, 0, forward());
            for (int j = 0; j < states; j++) {
                now.set(i, j, -lag.get(i, j));
            }
            for (int j = states; j < size(); j++) {
                now.set(i, states + j - firstForward(), -current.get(i, j));
            }
        }
        for (int both = 0; both < order - size(); both++) {
            next.set(size() + both, firstForward() + both, 1);
            now.set(size() + both, states + both, 1);
        }
        return new Pencil(next.toMatrix(), now.toMatrix());
    }
}
