package org.saddlepath.numerics.random;

import java.util.random.RandomGenerator;
import org.saddlepath.api.Seed;

/**
 * Blackman and Vigna's xoshiro256++ generator, for one thread. Uniform and Normal draws are defined here, not by the
 * JDK, so a seed gives the same numbers on every Java version and processor.
 */
public final class RandomStream implements RandomGenerator {
    private long s0;
    private long s1;
    private long s2;
    private long s3;
    private double spareNormal = Double.NaN;

    public RandomStream(Seed seed) {
        s0 = seed.derive(0).value();
        s1 = seed.derive(1).value();
        s2 = seed.derive(2).value();
        s3 = seed.derive(3).value();
    }

    @Override
    public long nextLong() {
        long result = Long.rotateLeft(s0 + s3, 23) + s0;
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
        return result;
    }

    /** Uniform, strictly between 0 and 1. */
    @Override
    public double nextDouble() {
        return ((double) (nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /** Standard Normal, by Marsaglia's polar method. */
    @Override
    public double nextGaussian() {
        if (!Double.isNaN(spareNormal)) {
            double spare = spareNormal;
            spareNormal = Double.NaN;
            return spare;
        }
        double u;
        double v;
        double radius;
        do {
            u = 2 * nextDouble() - 1;
            v = 2 * nextDouble() - 1;
            radius = u * u + v * v;
        } while (radius >= 1);
        double scale = Math.sqrt(-2 * StrictMath.log(radius) / radius);
        spareNormal = v * scale;
        return u * scale;
    }

    /** Independent standard Normals. */
    public double[] normals(int count) {
        double[] draws = new double[count];
        for (int i = 0; i < count; i++) {
            draws[i] = nextGaussian();
        }
        return draws;
    }

    /** Fills the first {@code count} elements of each row with standard Normals, several times faster than one by one. */
    public void fillNormal(double[][] rows, int count) {
        for (double[] row : rows) {
            for (int i = 0; i < count; i++) {
                row[i] = Ziggurat.draw(this);
            }
        }
    }

    /** As {@link #fillNormal} for an even count, but the second half of each row mirrors the first. */
    public void fillAntithetic(double[][] rows, int count) {
        int pairs = count / 2;
        fillNormal(rows, pairs);
        for (double[] row : rows) {
            for (int i = 0; i < pairs; i++) {
                row[pairs + i] = -row[i];
            }
        }
    }
}
