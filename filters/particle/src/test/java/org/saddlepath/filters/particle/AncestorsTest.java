package org.saddlepath.filters.particle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saddlepath.api.Seed;
import org.saddlepath.numerics.random.RandomStream;

class AncestorsTest {
    private static final int PARTICLES = 2 * Weights.BLOCK + 77;
    private static final int RUNS = 100;

    /** Every third particle and the whole second block are dead, and the rest lie far below any exponent's range. */
    private static Weights weights() {
        Weights weights = new Weights(PARTICLES);
        RandomStream random = new RandomStream(new Seed(1));
        for (int block = 0; block < weights.logs.length; block++) {
            boolean dead = block == 1;
            Arrays.setAll(
                    weights.logs[block], m -> dead || m % 3 == 1 ? Double.NaN : -5000 + 2 * random.nextGaussian());
            weights.close(block);
        }
        assertThat(weights.finish()).isTrue();
        return weights;
    }

    @Test
    void weightsAddUpInLogs() {
        Weights weights = weights();
        double[] plain = new double[PARTICLES];
        Arrays.setAll(plain, i -> Math.exp(Weights.at(weights.logs, i) + 5000));
        double total = Arrays.stream(plain).sum();

        assertThat(weights.logTotal()).isCloseTo(Math.log(total) - 5000, within(1e-10));
        assertThat(weights.effective())
                .isCloseTo(total * total / Arrays.stream(plain).map(w -> w * w).sum(), within(1e-8));
    }

    /** No scheme's counts vary more than a Poisson's, which gives the tolerance of their chi-squared statistic. */
    @ParameterizedTest
    @EnumSource(value = Resampling.class, names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void copiesAreProportionalToWeights(Resampling scheme) {
        Weights weights = weights();
        double[] expected =
                Arrays.stream(weights.shares()).map(share -> PARTICLES * share).toArray();
        double[] totals = new double[PARTICLES];
        double fewest = 0;
        double most = 0;
        for (int run = 0; run < RUNS; run++) {
            int[] copies = copies(scheme, weights, new RandomStream(new Seed(run)));
            for (int i = 0; i < PARTICLES; i++) {
                totals[i] += copies[i];
                fewest = Math.min(fewest, copies[i] - expected[i]);
                most = Math.max(most, copies[i] - expected[i]);
            }
        }
        double statistic = 0;
        int cells = 0;
        double dead = 0;
        for (int i = 0; i < PARTICLES; i++) {
            dead += expected[i] == 0 ? totals[i] : 0;
            if (RUNS * expected[i] > 10) {
                statistic += Math.pow(totals[i] - RUNS * expected[i], 2) / (RUNS * expected[i]);
                cells++;
            }
        }
        assertThat(dead).isZero();
        assertThat(statistic).isLessThan(cells + 4 * Math.sqrt(2 * cells));
        assertThat(fewest > -1).isEqualTo(scheme == Resampling.SYSTEMATIC || scheme == Resampling.RESIDUAL);
        assertThat(most < 1).isEqualTo(scheme == Resampling.SYSTEMATIC);
        assertThat(most < 2).isEqualTo(scheme == Resampling.SYSTEMATIC || scheme == Resampling.STRATIFIED);
    }

    private static int[] copies(Resampling scheme, Weights weights, RandomStream random) {
        Ancestors ancestors = new Ancestors(scheme, PARTICLES);
        ancestors.prepare(weights, random);
        int[] copies = new int[PARTICLES];
        int[] drawn = new int[Weights.BLOCK];
        for (int block = 0; block < weights.logs.length; block++) {
            ancestors.draw(block * Weights.BLOCK, weights.count(block), random, drawn);
            Arrays.stream(drawn, 0, weights.count(block)).forEach(ancestor -> copies[ancestor]++);
        }
        return copies;
    }
}
