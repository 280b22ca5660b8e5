package org.saddlepath.estimators.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Several arrays as one, each after its length. Every state that is saved, or handed to a unit of work, is one array. */
final class Packed {
    private Packed() {}

    static double[] join(double[]... parts) {
        double[] packed = new double
                [Arrays.stream(parts).mapToInt(part -> part.length + 1).sum()];
        int at = 0;
        for (double[] part : parts) {
            packed[at] = part.length;
            System.arraycopy(part, 0, packed, at + 1, part.length);
            at += part.length + 1;
        }
        return packed;
    }

    /** Copies of the parts. */
    static double[][] split(double[] packed) {
        List<double[]> parts = new ArrayList<>();
        for (int at = 0; at < packed.length; at += (int) packed[at] + 1) {
            parts.add(Arrays.copyOfRange(packed, at + 1, at + 1 + (int) packed[at]));
        }
        return parts.toArray(double[][]::new);
    }
}
