package org.saddlepath.filters.kalman;

import java.util.Arrays;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.LinearStateSpace;

/** The data by period, less what a state space says of them for certain: its origin and offsets. */
final class Observations {
    private final Dataset data;
    private final double[][] raw;
    private final double[][] centred;
    private final int completeFrom;

    Observations(Dataset data) {
        this.data = data;
        int count = data.names().size();
        raw = new double[data.periods()][count];
        centred = new double[data.periods()][count];
        for (int t = 0; t < raw.length; t++) {
            for (int i = 0; i < count; i++) {
                raw[t][i] = data.get(t, i);
            }
        }
        int from = raw.length;
        while (from > 0 && Arrays.stream(raw[from - 1]).noneMatch(Double::isNaN)) {
            from--;
        }
        completeFrom = from;
    }

    void centre(LinearStateSpace space) {
        double[] level = new double[data.names().size()];
        for (int t = 0; t < raw.length; t++) {
            if (t == 0 || !space.isTimeInvariant()) {
                observeOrigin(space, space.system(t).loadings(), level);
            }
            for (int i = 0; i < level.length; i++) {
                double known = level[i] + space.offset(t, i);
                // NaN marks a missing value, so an undefined constant must not pass for one.
                centred[t][i] = raw[t][i] - (Double.isNaN(known) ? Double.POSITIVE_INFINITY : known);
            }
        }
    }

    /** These observations less a path, with the same gaps. */
    Observations less(double[][] path) {
        Observations difference = new Observations(data);
        for (int t = 0; t < raw.length; t++) {
            for (int i = 0; i < path[t].length; i++) {
                difference.centred[t][i] = centred[t][i] - path[t][i];
            }
        }
        return difference;
    }

    int periods() {
        return raw.length;
    }

    /** The period after the last missing value. */
    int completeFrom() {
        return completeFrom;
    }

    double[] at(int period) {
        return centred[period];
    }

    String name(int observable) {
        return data.names().get(observable);
    }

    String date(int period) {
        return data.dates().label(period);
    }

    private static void observeOrigin(LinearStateSpace space, Matrix loadings, double[] level) {
        if (loadings.rows() != level.length) {
            throw new IllegalArgumentException(
                    "The state space has " + loadings.rows() + " observables and the data have " + level.length);
        }
        for (int i = 0; i < level.length; i++) {
            level[i] = 0;
            for (int j = 0; j < loadings.columns(); j++) {
                level[i] += loadings.get(i, j) * space.origin(j);
            }
        }
    }
}
