package org.saddlepath.estimators.samplers;

import java.util.Arrays;
import java.util.List;

/**
 * Running sums over weighted proposals. Standard errors come from independent units: single proposals, or antithetic
 * pairs. The arrays have an element for each parameter x and a last one for the constant 1.
 */
final class WeightSums {
    private static final int LARGEST_KEPT = 1000;

    /** Of w x over the unit that is still open. */
    private final double[] open;

    private final double[] first;
    private final double[] second;

    /** Over units, of (Σ w x)² and of (Σ w x)(Σ w). */
    private final double[] unitSquares;

    private final double[] unitProducts;

    /** Proposals, units, and Σ w². */
    private final double[] counts;

    /** The largest weights, rising. */
    private final double[] largest;

    WeightSums(double[] packed) {
        double[][] parts = Packed.split(packed);
        open = parts[0];
        first = parts[1];
        second = parts[2];
        unitSquares = parts[3];
        unitProducts = parts[4];
        counts = parts[5];
        largest = parts[6];
    }

    static double[] empty(int size) {
        double[] zeros = new double[size + 1];
        return Packed.join(zeros, zeros, zeros, zeros, zeros, new double[3], new double[LARGEST_KEPT]);
    }

    static WeightSums total(List<WeightSums> chains) {
        WeightSums total = new WeightSums(empty(chains.get(0).first.length - 1));
        for (WeightSums chain : chains) {
            accumulate(total.first, chain.first);
            accumulate(total.second, chain.second);
            accumulate(total.unitSquares, chain.unitSquares);
            accumulate(total.unitProducts, chain.unitProducts);
            accumulate(total.counts, chain.counts);
            Arrays.stream(chain.largest).forEach(total::rank);
        }
        return total;
    }

    double[] pack() {
        return Packed.join(open, first, second, unitSquares, unitProducts, counts, largest);
    }

    void add(double weight, double[] values, boolean endsUnit) {
        int constant = values.length;
        for (int i = 0; i <= constant; i++) {
            double value = i < constant ? values[i] : 1;
            open[i] += weight * value;
            first[i] += weight * value;
            second[i] += weight * value * value;
        }
        counts[0]++;
        counts[2] += weight * weight;
        rank(weight);
        if (endsUnit) {
            for (int i = 0; i <= constant; i++) {
                unitSquares[i] += open[i] * open[i];
                unitProducts[i] += open[i] * open[constant];
            }
            counts[1]++;
            Arrays.fill(open, 0);
        }
    }

    double proposals() {
        return counts[0];
    }

    double weight() {
        return first[first.length - 1];
    }

    /** (Σ w)² / Σ w². */
    double effectiveSize() {
        return weight() * weight() / counts[2];
    }

    /** The standard error of the log of the mean weight. */
    double relativeError() {
        return Math.sqrt(Math.max(0, unitSquares[first.length - 1] / (weight() * weight()) - 1 / counts[1]));
    }

    double mean(int parameter) {
        return first[parameter] / weight();
    }

    double variance(int parameter) {
        return second[parameter] / weight() - mean(parameter) * mean(parameter);
    }

    /** Geweke's (1989) numerical standard error of the mean: √Σ w² (x - mean)² / Σ w. */
    double error(int parameter) {
        double mean = mean(parameter);
        double squares = unitSquares[parameter]
                - 2 * mean * unitProducts[parameter]
                + mean * mean * unitSquares[first.length - 1];
        return Math.sqrt(Math.max(0, squares)) / weight();
    }

    /** At most this many of the largest weights, rising. */
    double[] largest(int count) {
        return Arrays.copyOfRange(largest, LARGEST_KEPT - Math.min(count, LARGEST_KEPT), LARGEST_KEPT);
    }

    private void rank(double weight) {
        if (weight > largest[0]) {
            int found = Arrays.binarySearch(largest, weight);
            int place = (found < 0 ? -found - 1 : found) - 1;
            System.arraycopy(largest, 1, largest, 0, place);
            largest[place] = weight;
        }
    }

    private static void accumulate(double[] sums, double[] more) {
        Arrays.setAll(sums, i -> sums[i] + more[i]);
    }
}
