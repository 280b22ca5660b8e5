package org.saddlepath.benchmarks.iteration;

import java.util.Arrays;

/**
 * Value function iteration written for one problem: the growth model of Aruoba and Fernández-Villaverde (2015), with log
 * utility and full depreciation. It uses monotonicity and concavity, and stops by the same rule as the solver 'vfi'.
 */
final class PlainLoop {
    static final double ALPHA = 1.0 / 3;
    static final double BETA = 0.95;
    static final int POINTS = 17_820;
    static final double STEP = 1e-5;
    static final double LOWEST = 0.5 * Math.pow(ALPHA * BETA, 1 / (1 - ALPHA));
    static final double TOLERANCE = 1e-5;
    static final double[] PRODUCTIVITY = {0.9792, 0.9896, 1.0000, 1.0106, 1.0212};

    /** As published, but for the middle row, which there sums to 1.0001. */
    static final double[][] TRANSITION = {
        {0.9727, 0.0273, 0, 0, 0},
        {0.0041, 0.9806, 0.0153, 0, 0},
        {0, 0.0082, 0.9836, 0.0082, 0},
        {0, 0, 0.0153, 0.9806, 0.0041},
        {0, 0, 0, 0.0273, 0.9727}
    };

    private final double[] capital = new double[POINTS];
    private final double[][] output = new double[PRODUCTIVITY.length][POINTS];
    private final double[][] policy = new double[PRODUCTIVITY.length][POINTS];
    private final double[] expected = new double[POINTS];

    /** Next period's capital, by productivity and capital. */
    double[][] solve() {
        for (int i = 0; i < POINTS; i++) {
            capital[i] = LOWEST + STEP * i;
            for (int z = 0; z < output.length; z++) {
                output[z][i] = PRODUCTIVITY[z] * Math.pow(capital[i], ALPHA);
            }
        }
        double[][] value = new double[output.length][POINTS];
        double[][] next = new double[output.length][POINTS];
        do {
            double[][] old = value;
            value = next;
            next = old;
            for (int z = 0; z < output.length; z++) {
                expect(z, value);
                maximise(z, next[z]);
            }
        } while (residual(value, next) > TOLERANCE);
        return policy;
    }

    private void expect(int z, double[][] value) {
        Arrays.fill(expected, 0);
        for (int later = 0; later < value.length; later++) {
            double weight = BETA * TRANSITION[z][later];
            double[] row = value[later];
            if (weight != 0) {
                for (int i = 0; i < POINTS; i++) {
                    expected[i] += weight * row[i];
                }
            }
        }
    }

    private void maximise(int z, double[] value) {
        int choice = 0;
        for (int i = 0; i < POINTS; i++) {
            double best = Double.NEGATIVE_INFINITY;
            for (int j = choice; j < POINTS; j++) {
                double candidate = (1 - BETA) * Math.log(output[z][i] - capital[j]) + expected[j];
                if (!(candidate > best)) {
                    break;
                }
                best = candidate;
                choice = j;
            }
            value[i] = best;
            policy[z][i] = capital[choice];
        }
    }

    private static double residual(double[][] old, double[][] fresh) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int z = 0; z < old.length; z++) {
            for (int i = 0; i < POINTS; i++) {
                double change = fresh[z][i] - old[z][i];
                least = change < least ? change : least;
                greatest = change > greatest ? change : greatest;
            }
        }
        return BETA / (1 - BETA) * (greatest - least) / (fresh[fresh.length - 1][POINTS - 1] - fresh[0][0]);
    }
}
