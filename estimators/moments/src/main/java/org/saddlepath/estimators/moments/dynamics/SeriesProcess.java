package org.saddlepath.estimators.moments.dynamics;

import java.util.List;

/** Some series, driven by independent standard Normal innovations: one for each shock, then each measurement error. */
public interface SeriesProcess {
    List<String> shocks();

    int innovations();

    /** False if the innovation moves nothing, and so need not be drawn. */
    boolean uses(int innovation);

    /**
     * An array for each series, from rest.
     *
     * @param innovations an array of {@code burnIn + periods} values for each that is used
     * @param firstRow the row of the data at which the kept periods start, for trends
     */
    double[][] path(double[][] innovations, int burnIn, int periods, int firstRow);
}
