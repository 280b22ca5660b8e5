package org.saddlepath.numerics.random;

/** Draws of a χ² variable, which is twice a gamma variable of half its degrees of freedom as shape. */
public final class ChiSquared {
    private ChiSquared() {}

    /** The degrees of freedom are positive, and need not be whole. */
    public static double draw(double freedom, RandomStream random) {
        double shape = freedom / 2;
        return shape >= 1
                ? 2 * gamma(shape, random)
                : 2 * gamma(shape + 1, random) * StrictMath.pow(random.nextDouble(), 1 / shape);
    }

    /** Marsaglia and Tsang (2000): the cube of a shifted Normal, accepted or rejected. */
    private static double gamma(double shape, RandomStream random) {
        double base = shape - 1.0 / 3;
        while (true) {
            double normal = random.nextGaussian();
            double root = 1 + normal / Math.sqrt(9 * base);
            double cube = root * root * root;
            if (root > 0
                    && StrictMath.log(random.nextDouble())
                            < normal * normal / 2 + base * (1 - cube + StrictMath.log(cube))) {
                return base * cube;
            }
        }
    }
}
