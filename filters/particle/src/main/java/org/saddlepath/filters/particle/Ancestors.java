package org.saddlepath.filters.particle;

import org.saddlepath.numerics.random.RandomStream;

/** Draws ancestors by inverting the cumulative weights. Once prepared, threads may draw different blocks at once. */
final class Ancestors {
    private final Resampling scheme;
    private final int particles;
    private final double[] cumulative;

    /** Under residual resampling, the running number of copies that are certain. */
    private final double[] copies;

    private double offset;

    Ancestors(Resampling scheme, int particles) {
        this.scheme = scheme;
        this.particles = particles;
        cumulative = new double[particles];
        copies = new double[scheme == Resampling.RESIDUAL ? particles : 0];
    }

    void prepare(Weights weights, RandomStream random) {
        weights.accumulate(cumulative);
        offset = random.nextDouble();
        double previous = 0;
        double certain = 0;
        double remainder = 0;
        for (int i = 0; i < copies.length; i++) {
            double expected = particles * (cumulative[i] - previous);
            previous = cumulative[i];
            certain += Math.floor(expected);
            remainder += expected - Math.floor(expected);
            copies[i] = certain;
            cumulative[i] = remainder;
        }
    }

    /** Writes the ancestors of {@code count} particles, from number {@code first} on. */
    void draw(int first, int count, RandomStream random, int[] ancestors) {
        double total = cumulative[particles - 1];
        double highest = Math.nextDown(total);
        int found = 0;
        if (scheme == Resampling.SYSTEMATIC || scheme == Resampling.STRATIFIED) {
            double spacing = total / particles;
            for (int m = 0; m < count; m++) {
                double shift = scheme == Resampling.SYSTEMATIC ? offset : random.nextDouble();
                found = seek(cumulative, found, Math.min((first + m + shift) * spacing, highest));
                ancestors[m] = found;
            }
            return;
        }
        double certain = copies.length == 0 ? 0 : copies[particles - 1];
        for (int m = 0; m < count; m++) {
            if (first + m < certain) {
                found = seek(copies, found, first + m);
                ancestors[m] = found;
            } else {
                ancestors[m] = bisect(cumulative, -1, particles - 1, Math.min(random.nextDouble() * total, highest));
            }
        }
    }

    /** The first index from {@code from} on whose element exceeds a point, in strides that double. */
    private static int seek(double[] rising, int from, double point) {
        if (rising[from] > point) {
            return from;
        }
        int low = from;
        int high = from + 1;
        while (rising[high] <= point) {
            low = high;
            high = Math.min(2 * high - from, rising.length - 1);
        }
        return bisect(rising, low, high, point);
    }

    /** The same, given that it is above {@code below} and at most {@code atMost}. */
    private static int bisect(double[] rising, int below, int atMost, double point) {
        int low = below;
        int high = atMost;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (rising[middle] > point) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
