package org.saddlepath.benchmarks.agreement;

/**
 * The largest difference in one kind of result of one file.
 *
 * @param size infinite if one program has a figure that the other lacks; NaN if the figures cannot be compared
 * @param where the task and the figure, with both values; or why there is no comparison
 */
record Difference(Kind kind, double size, String where) {
    /** Two results agree if they differ by no more than this. */
    static final double TOLERANCE = 1e-6;

    boolean isCompared() {
        return !Double.isNaN(size);
    }

    boolean exceedsTolerance() {
        return size > TOLERANCE;
    }
}
