package org.saddlepath.numerics.quadrature;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.saddlepath.api.Matrix;

/**
 * A finite Markov chain on two or more rising values.
 *
 * @param transition row i holds the probabilities of moving from value i to each value
 */
public record MarkovChain(double[] values, Matrix transition) {
    /**
     * Tauchen's (1986) chain for z = ρ z(-1) + e: each value takes the probability of the interval around it.
     *
     * @param deviation of e
     * @param width how many unconditional standard deviations the values reach on each side
     */
    public static MarkovChain tauchen(int size, double rho, double deviation, double width) {
        double[] values = evenly(size, width * deviation / Math.sqrt(1 - rho * rho));
        double half = (values[1] - values[0]) / 2;
        return new MarkovChain(values, Matrix.of(size, size, (i, j) -> {
            double distance = values[j] - rho * values[i];
            double below = j == 0 ? 0 : normal((distance - half) / deviation);
            return (j == size - 1 ? 1 : normal((distance + half) / deviation)) - below;
        }));
    }

    /** Rouwenhorst's (1995) chain, whose conditional mean and variance are those of z = ρ z(-1) + e at every value. */
    public static MarkovChain rouwenhorst(int size, double rho, double deviation) {
        // The state counts how many of size - 1 independent two-state chains are high.
        double stay = (1 + rho) / 2;
        double[][] rows = new double[size][size];
        for (int high = 0; high < size; high++) {
            double[] row = rows[high];
            row[0] = 1;
            for (int part = 0; part < size - 1; part++) {
                double rise = part < high ? stay : 1 - stay;
                for (int j = part + 1; j >= 0; j--) {
                    row[j] = (1 - rise) * row[j] + (j == 0 ? 0 : rise * row[j - 1]);
                }
            }
        }
        return new MarkovChain(evenly(size, deviation * Math.sqrt((size - 1) / (1 - rho * rho))), Matrix.of(rows));
    }

    /** Next period's values. Between two values their rows are mixed, and beyond the ends the last row applies. */
    public Quadrature from(double value) {
        int low = 0;
        while (low < values.length - 2 && values[low + 1] <= value) {
            low++;
        }
        double share = Math.max(0, Math.min(1, (value - values[low]) / (values[low + 1] - values[low])));
        double[] weights = transition.row(low);
        for (int j = 0; j < weights.length; j++) {
            weights[j] += share * (transition.get(low + 1, j) - weights[j]);
        }
        return new Quadrature(
                Arrays.stream(values).mapToObj(next -> new double[] {next}).toArray(double[][]::new), weights);
    }

    private static double[] evenly(int size, double reach) {
        double[] values = new double[size];
        Arrays.setAll(values, i -> reach * (2 * i - size + 1) / (size - 1));
        return values;
    }

    private static double normal(double x) {
        return Erf.erfc(-x / Math.sqrt(2)) / 2;
    }
}
