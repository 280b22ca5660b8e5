package org.saddlepath.numerics.kernel;

/** A square matrix of about 32 digits: each element is the unevaluated sum of two doubles (Dekker, 1971). */
final class DoubleDouble {
    private final double[][] high;
    private final double[][] low;

    private DoubleDouble(int size) {
        high = new double[size][size];
        low = new double[size][size];
    }

    /** The top left square of a block. */
    static DoubleDouble of(Block block, int size) {
        DoubleDouble matrix = new DoubleDouble(size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(block.data, i * block.stride, matrix.high[i], 0, size);
        }
        return matrix;
    }

    void roundInto(Block block) {
        for (int i = 0; i < high.length; i++) {
            System.arraycopy(high[i], 0, block.data, i * block.stride, high.length);
        }
    }

    DoubleDouble times(DoubleDouble b) {
        DoubleDouble product = new DoubleDouble(high.length);
        product.addProduct(this, false, b);
        return product;
    }

    /** This += A' B. */
    void addTransposedProduct(DoubleDouble a, DoubleDouble b) {
        addProduct(a, true, b);
    }

    private void addProduct(DoubleDouble a, boolean transposed, DoubleDouble b) {
        for (int i = 0; i < high.length; i++) {
            for (int k = 0; k < high.length; k++) {
                int row = transposed ? k : i;
                int column = transposed ? i : k;
                if (a.high[row][column] != 0) {
                    addMultiple(high[i], low[i], a.high[row][column], a.low[row][column], b.high[k], b.low[k]);
                }
            }
            for (int j = 0; j < high.length; j++) {
                double sum = high[i][j] + low[i][j];
                low[i][j] = errorOfSum(high[i][j], low[i][j], sum);
                high[i][j] = sum;
            }
        }
    }

    /** The rounding errors of each product and sum are exact, and gather in the low parts. */
    private static void addMultiple(
            double[] high, double[] low, double factor, double factorLow, double[] row, double[] rowLow) {
        for (int j = 0; j < high.length; j++) {
            double product = factor * row[j];
            double sum = high[j] + product;
            low[j] += errorOfSum(high[j], product, sum)
                    + Math.fma(factor, row[j], -product)
                    + (factor * rowLow[j] + factorLow * row[j]);
            high[j] = sum;
        }
    }

    /** a + b - sum, exactly, where {@code sum} is their rounded sum. */
    private static double errorOfSum(double a, double b, double sum) {
        double fromB = sum - a;
        return (a - (sum - fromB)) + (b - fromB);
    }
}
