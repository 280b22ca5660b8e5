package org.saddlepath.data.series;

import java.util.Arrays;

/** Rows {@code from} up to but not including {@code to}. They may lie beyond either end of a table. */
record Rows(int from, int to) {
    int size() {
        return Math.max(0, to - from);
    }

    /** These rows of values that start at row {@code first}; NaN where there are none. */
    double[] take(double[] values, int first) {
        double[] taken = new double[size()];
        Arrays.fill(taken, Double.NaN);
        int start = Math.max(from, first);
        int end = Math.min(to, first + values.length);
        if (start < end) {
            System.arraycopy(values, start - first, taken, start - from, end - start);
        }
        return taken;
    }
}
