package org.saddlepath.estimators.samplers;

import org.saddlepath.api.Matrix;

/** The running mean and covariance of warm-up draws, by Welford's and Chan's updates. */
final class Scatter {
    private final int size;
    private final double[] mean;
    private final double[] products;
    private final double[] gap;
    private long count;
    private long moves;

    Scatter(int size) {
        this.size = size;
        mean = new double[size];
        products = new double[size * size];
        gap = new double[size];
    }

    void add(double[] point, boolean moved) {
        merge(point, 1);
        moves += moved ? 1 : 0;
    }

    void add(Scatter other) {
        if (other.count > 0) {
            merge(other.mean, other.count);
            for (int k = 0; k < products.length; k++) {
                products[k] += other.products[k];
            }
            moves += other.moves;
        }
    }

    /**
     * The covariance of the draws, shrunk towards an earlier one. A tuned walk in d dimensions makes about one
     * independent draw in d moves, and the earlier covariance counts as 3 d of those.
     */
    Matrix blendedWith(Matrix earlier) {
        double independent = (double) moves / size;
        double weight = independent / (independent + 3.0 * size);
        return Matrix.of(
                size,
                size,
                (i, j) -> (1 - weight) * earlier.get(i, j)
                        + weight * products[Math.max(i, j) * size + Math.min(i, j)] / Math.max(count, 1));
    }

    private void merge(double[] otherMean, long otherCount) {
        double share = (double) otherCount / (count + otherCount);
        double weight = (double) count * share;
        for (int i = 0; i < size; i++) {
            gap[i] = otherMean[i] - mean[i];
            mean[i] += share * gap[i];
            for (int j = 0; j <= i; j++) {
                products[i * size + j] += weight * gap[i] * gap[j];
            }
        }
        count += otherCount;
    }
}
