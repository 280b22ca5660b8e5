package org.saddlepath.estimators.optimizers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;

/**
 * The search distribution N(mean, step² C) of CMA-ES, starting from the standard Normal. The mean moves to the better
 * half of each generation; C learns from that half and from the path of the mean; and the step grows if the path is
 * longer than a random walk's. The rates are Hansen's standard ones.
 */
final class Strategy {
    /** The least ratio of C's eigenvalues. */
    private static final double THINNEST = 1e-16;

    private final int size;
    private final double[] weights;
    private final double selected;
    private final double[] mean;
    private final double[] stepPath;
    private final double[] shapePath;
    private final double[][] normals;
    private Matrix covariance;
    private Matrix axes;
    private Matrix root;
    private double step = 1;
    private int generation;

    Strategy(int size, int population) {
        this.size = size;
        double[] ranks = IntStream.rangeClosed(1, population / 2)
                .mapToDouble(rank -> StrictMath.log((population + 1) / 2.0 / rank))
                .toArray();
        double total = Arrays.stream(ranks).sum();
        weights = Arrays.stream(ranks).map(rank -> rank / total).toArray();
        selected = 1 / Dense.dot(weights, weights);
        mean = new double[size];
        stepPath = new double[size];
        shapePath = new double[size];
        normals = new double[population][];
        covariance = Matrix.identity(size);
        axes = covariance;
        root = covariance;
    }

    int population() {
        return normals.length;
    }

    double[][] draw(RandomStream random) {
        double[][] points = new double[normals.length][size];
        for (int k = 0; k < points.length; k++) {
            normals[k] = random.normals(size);
            double[] shaped = Dense.times(root, normals[k]);
            Arrays.setAll(points[k], i -> mean[i] + step * shaped[i]);
        }
        return points;
    }

    /** After a generation in which no point had a value. */
    void retreat() {
        step /= 2;
    }

    /** Learns from the values of the last points drawn. Points without a value get no weight. */
    void learn(double[] values) {
        int[] order = IntStream.range(0, values.length)
                .filter(k -> Double.isFinite(values[k]))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -values[k]))
                .limit(weights.length)
                .mapToInt(Integer::intValue)
                .toArray();
        double[] used = Arrays.copyOf(weights, order.length);
        Matrix chosen = Matrix.of(size, order.length, (i, k) -> normals[order[k]][i]);
        double[] average = Dense.times(chosen, used);
        double[] move = Dense.times(root, average);
        Arrays.setAll(mean, i -> mean[i] + step * move[i]);
        boolean steady = adaptStep(Dense.times(axes, average));
        adaptShape(move, Dense.sandwich(Dense.times(root, chosen), Matrix.diagonal(used)), steady);
    }

    /** False while the step grows so fast that the path of the mean would mislead C. */
    private boolean adaptStep(double[] whitened) {
        double rate = (selected + 2) / (size + selected + 5);
        double damping = 1 + rate + 2 * Math.max(0, Math.sqrt((selected - 1) / (size + 1)) - 1);
        accumulate(stepPath, rate, whitened);
        double expected = Math.sqrt(size) * (1 - 0.25 / size + 1 / (21.0 * size * size));
        double length = Math.sqrt(Dense.dot(stepPath, stepPath)) / expected;
        step *= StrictMath.exp(Math.min(1, rate / damping * (length - 1)));
        generation++;
        return length / Math.sqrt(1 - StrictMath.pow(1 - rate, 2.0 * generation)) < 1.4 + 2.0 / (size + 1);
    }

    private void adaptShape(double[] move, Matrix scatter, boolean steady) {
        double rate = (4 + selected / size) / (size + 4 + 2 * selected / size);
        accumulate(shapePath, rate, steady ? move : new double[size]);
        double fromPath = 2 / ((size + 1.3) * (size + 1.3) + selected);
        double fromGeneration =
                Math.min(1 - fromPath, 2 * (selected - 2 + 1 / selected) / ((size + 2.0) * (size + 2) + selected));
        double kept = 1 - fromPath - fromGeneration + (steady ? 0 : fromPath * rate * (2 - rate));
        Matrix old = covariance;
        covariance = Dense.symmetric(Matrix.of(
                size,
                size,
                (i, j) -> kept * old.get(i, j)
                        + fromPath * shapePath[i] * shapePath[j]
                        + fromGeneration * scatter.get(i, j)));
        Decompositions.Spectral spectral = Decompositions.spectral(covariance);
        double least = THINNEST * spectral.values()[size - 1];
        axes = spectral.vectors();
        root = Matrix.of(size, size, (i, j) -> axes.get(i, j) * Math.sqrt(Math.max(least, spectral.values()[j])));
    }

    private void accumulate(double[] path, double rate, double[] latest) {
        double weight = Math.sqrt(rate * (2 - rate) * selected);
        Arrays.setAll(path, i -> (1 - rate) * path[i] + weight * latest[i]);
    }
}
