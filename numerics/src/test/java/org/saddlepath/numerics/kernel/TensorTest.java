package org.saddlepath.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;

class TensorTest {
    @Test
    void contractingBothIndicesOfAMatrixMultipliesItOnBothSides() {
        RandomStream random = new RandomStream(new Seed(1));
        for (int trial = 0; trial < 30; trial++) {
            int[] sizes = random.ints(4, 0, 19).toArray();
            Matrix x = Matrix.of(sizes[0], sizes[1], (i, j) -> random.nextGaussian());
            Matrix left = Matrix.of(sizes[0], sizes[2], (i, j) -> random.nextGaussian());
            Matrix right = Matrix.of(sizes[1], sizes[3], (i, j) -> random.nextGaussian());
            Tensor tensor = new Tensor(new int[] {sizes[0], sizes[1]}, sizes[2], sizes[3]);
            System.arraycopy(x.toArray(), 0, tensor.values(), 0, sizes[0] * sizes[1]);
            tensor.contract(0, Block.of(left));
            tensor.contract(1, Block.of(right));
            double[] expected = Dense.times(Dense.transpose(left), x, right).toArray();
            assertThat(Arrays.copyOf(tensor.values(), expected.length)).containsExactly(expected, within(1e-11));
        }
    }
}
