package org.saddlepath.numerics.random;

/** Draws from distributions that a {@link RandomStream} does not give itself. */
public final class Variates {
    private Variates() {}

    /** Gamma with scale one, by the method of Marsaglia and Tsang. Twice a draw is chi-squared with 2 shape degrees. */
    public static double gamma(RandomStream random, double shape) {
        if (!(shape > 0 && Double.isFinite(shape))) {
            throw new IllegalArgumentException("A gamma distribution with shape " + shape);
        }
        if (shape < 1) {
            return gamma(random, shape + 1) * StrictMath.pow(random.nextDouble(), 1 / shape);
        }
        double base = shape - 1.0 / 3;
        while (true) {
            double normal = random.nextGaussian();
            double root = 1 + normal / Math.sqrt(9 * base);
            double cube = root * root * root;
            if (cube > 0
                    && StrictMath.log(random.nextDouble())
                            < 0.5 * normal * normal + base * (1 - cube + StrictMath.log(cube))) {
                return base * cube;
            }
        }
    }
}
