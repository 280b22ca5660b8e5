package org.saddlepath.solvers.perturbation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saddlepath.numerics.kernel.Block;

/**
 * The matrices that every higher order shares. New terms X of the rule solve A X + B X(h) + R = 0, where h is the
 * states' linear rule, B the derivative of the equations by the leads, and A that by the current variables, directly
 * and through the states' effect on the leads. A workspace for one thread.
 */
final class Feedback {
    /** An element of the scaled inverse below this share of its row is rounding error. Zeros keep the rule sparse. */
    private static final double NOISE = 1e-15;

    /** -A⁻¹. */
    final double[][] response;

    /** K = -A⁻¹ B, with a column for each forward-looking variable. */
    final double[][] anticipation;

    /** h: the states on the lagged states and the shocks. */
    final Block motion;

    private final Timing timing;
    private final Block system;
    private final List<Block> transitionPowers = new ArrayList<>();
    private final List<Block> anticipationPowers = new ArrayList<>();
    private int powers;

    Feedback(Timing timing) {
        this.timing = timing;
        int n = timing.variables();
        int states = timing.states().length;
        response = new double[n][n];
        anticipation = new double[n][timing.forward().length];
        motion = new Block(states, states + timing.shocks());
        system = new Block(n, 2 * n);
        addRoomForPower();
    }

    /** Takes the rule's linear terms; false if A is singular. */
    boolean set(Terms linear, double[][] rule) {
        int[] states = timing.states();
        int[] forward = timing.forward();
        system.clear();
        for (int k = 0; k < linear.size(); k++) {
            int argument = linear.argument(k, 0);
            int led = timing.led(argument);
            for (int j = 0; led >= 0 && j < states.length; j++) {
                system.add(linear.equations()[k], states[j], linear.coefficients()[k] * rule[led][1 + j]);
            }
            if (argument / timing.variables() == 1) {
                system.add(linear.equations()[k], argument - timing.variables(), linear.coefficients()[k]);
            }
        }
        if (!invert()) {
            return false;
        }
        for (double[] row : anticipation) {
            Arrays.fill(row, 0);
        }
        for (int k = 0; k < linear.size(); k++) {
            int column = Arrays.binarySearch(forward, timing.led(linear.argument(k, 0)));
            for (int i = 0; column >= 0 && i < response.length; i++) {
                anticipation[i][column] += response[i][linear.equations()[k]] * linear.coefficients()[k];
            }
        }
        for (int i = 0; i < states.length; i++) {
            for (int j = 0; j < motion.columns(); j++) {
                motion.set(i, j, rule[states[i]][1 + j]);
            }
            transitionPowers.get(0).setRow(i, 0, motion, i, 0, states.length);
        }
        for (int i = 0; i < forward.length; i++) {
            for (int j = 0; j < forward.length; j++) {
                anticipationPowers.get(0).set(j, i, anticipation[forward[i]][j]);
            }
        }
        powers = 1;
        return true;
    }

    /** The states' transition matrix to the power 2^doublings. */
    Block transitionPower(int doublings) {
        squareUpTo(doublings);
        return transitionPowers.get(doublings);
    }

    /** The transpose of the forward-looking rows of K, to that power. */
    Block anticipationPower(int doublings) {
        squareUpTo(doublings);
        return anticipationPowers.get(doublings);
    }

    private void squareUpTo(int doublings) {
        for (; powers <= doublings; powers++) {
            if (powers == transitionPowers.size()) {
                addRoomForPower();
            }
            square(transitionPowers);
            square(anticipationPowers);
        }
    }

    private void square(List<Block> list) {
        list.get(powers).setProduct(list.get(powers - 1), list.get(powers - 1));
    }

    private void addRoomForPower() {
        transitionPowers.add(new Block(timing.states().length, timing.states().length));
        anticipationPowers.add(new Block(timing.forward().length, timing.forward().length));
    }

    /** Scales rows and columns by powers of two first, so that the choice of pivots does not depend on units. */
    private boolean invert() {
        int n = timing.variables();
        double[] rows = new double[n];
        double[] columns = new double[n];
        Arrays.fill(rows, 1);
        Arrays.fill(columns, 1);
        for (int sweep = 0; sweep < 3; sweep++) {
            boolean byRows = sweep != 1;
            for (int i = 0; i < n; i++) {
                double largest = 0;
                for (int j = 0; j < n; j++) {
                    double element = byRows ? system.get(i, j) * columns[j] : system.get(j, i) * rows[j];
                    largest = Math.max(largest, Math.abs(element));
                }
                (byRows ? rows : columns)[i] = Math.scalb(1.0, -Math.getExponent(largest));
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                system.set(i, j, rows[i] * system.get(i, j) * columns[j]);
            }
            system.set(i, n + i, 1);
        }
        if (!(system.solveInPlace() > 0)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            double largest = 0;
            for (int j = 0; j < n; j++) {
                largest = Math.max(largest, Math.abs(system.get(i, n + j)));
            }
            for (int j = 0; j < n; j++) {
                double element = system.get(i, n + j);
                response[i][j] = Math.abs(element) < NOISE * largest ? 0 : -columns[i] * element * rows[j];
            }
        }
        return true;
    }
}
