package org.saddlepath.numerics.random;

/**
 * Marsaglia and Tsang's ziggurat for the standard Normal: layers of equal area cover the density, and nearly every draw
 * falls in a part of its layer that lies wholly under the curve.
 */
final class Ziggurat {
    private static final int LAYERS = 256;

    /** Where the tail starts, and the area of each layer under exp(-x²/2). */
    private static final double TAIL = 3.654152885361009;

    private static final double AREA = 4.928673233974655e-3;

    /** Layer i spans ±EDGES[i], between HEIGHTS[i] and HEIGHTS[i + 1]. The lowest is widened by the tail's area. */
    private static final double[] EDGES = new double[LAYERS + 1];

    private static final double[] HEIGHTS = new double[LAYERS + 1];

    static {
        EDGES[1] = TAIL;
        HEIGHTS[1] = curve(TAIL);
        EDGES[0] = AREA / HEIGHTS[1];
        for (int i = 2; i < LAYERS; i++) {
            HEIGHTS[i] = HEIGHTS[i - 1] + AREA / EDGES[i - 1];
            EDGES[i] = Math.sqrt(-2 * StrictMath.log(HEIGHTS[i]));
        }
        HEIGHTS[LAYERS] = 1;
    }

    private Ziggurat() {}

    static double draw(RandomStream random) {
        long bits = random.nextLong();
        int layer = (int) bits & (LAYERS - 1);
        double x = place(bits, layer);
        return Math.abs(x) < EDGES[layer + 1] ? x : nearCurve(random, layer, x);
    }

    /** The high bits, which the choice of layer leaves unused, as a uniform number across the layer. */
    private static double place(long bits, int layer) {
        return (Double.longBitsToDouble(bits >>> 12 | 0x4000000000000000L) - 3) * EDGES[layer];
    }

    private static double nearCurve(RandomStream random, int layer, double x) {
        if (layer > 0) {
            double height = HEIGHTS[layer] + random.nextDouble() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
            return height < curve(x) ? x : draw(random);
        }
        double excess;
        do {
            excess = -StrictMath.log(random.nextDouble()) / TAIL;
        } while (excess * excess > -2 * StrictMath.log(random.nextDouble()));
        return Math.copySign(TAIL + excess, x);
    }

    private static double curve(double x) {
        return StrictMath.exp(-x * x / 2);
    }
}
