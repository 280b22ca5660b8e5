package org.saddlepath.numerics.kernel;

import java.util.Arrays;

/**
 * A mutable array with several indices, the last running fastest, that is multiplied by one matrix along each index in
 * turn. This gives X (C ⊗ C ⊗ ...) without forming the Kronecker product. A workspace for one thread.
 */
public final class Tensor {
    private final int[] sizes;
    private final Block[] products;
    private final double[] values;

    /** The first {@code widths.length} indices will be multiplied by matrices with that many columns. */
    public Tensor(int[] sizes, int... widths) {
        this.sizes = sizes.clone();
        products = new Block[widths.length];
        int[] shape = sizes.clone();
        int largest = count(shape);
        for (int k = 0; k < widths.length; k++) {
            shape[k] = 1;
            int others = count(shape);
            boolean same = k > 0 && products[k - 1].rows == others && products[k - 1].columns == widths[k];
            products[k] = same ? products[k - 1] : new Block(others, widths[k]);
            shape[k] = widths[k];
            largest = Math.max(largest, count(shape));
        }
        // The kernels read whole tiles of rows, and so a little beyond the last element.
        values = new double[largest + Block.PADDING];
    }

    /** The elements, to read and write. The array is longer than the tensor. */
    public double[] values() {
        return values;
    }

    /**
     * Sums the leading index against the rows of a matrix, whose column becomes the last index: T(j, k, l) = Σ T(i, j,
     * k) M(i, l). Steps count from 0 and must come in order.
     */
    public void contract(int step, Block matrix) {
        Block product = products[step];
        if (sizes[step] == 0) {
            product.clear();
        } else {
            KernelChoice.forWork((long) product.data.length * sizes[step])
                    .multiply(product, values, 1, product.rows, matrix, sizes[step], 0);
        }
        for (int row = 0; row < product.rows; row++) {
            System.arraycopy(product.data, row * product.stride, values, row * product.columns, product.columns);
        }
    }

    private static int count(int[] shape) {
        return Arrays.stream(shape).reduce(1, Math::multiplyExact);
    }
}
