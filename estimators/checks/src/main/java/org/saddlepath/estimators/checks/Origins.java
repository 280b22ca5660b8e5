package org.saddlepath.estimators.checks;

import java.io.Serializable;
import org.saddlepath.api.data.Dataset;

/**
 * The dates from which forecasts are made. Origin k knows the rows before {@code first + k}.
 *
 * @param window how many of those rows, counted back from the last, an estimate uses
 * @param every origins between estimates
 */
record Origins(Dataset data, int first, int window, int every, int horizon) implements Serializable {
    int count() {
        return data.periods() - first;
    }

    int from(int origin) {
        return Math.max(0, to(origin) - window);
    }

    int to(int origin) {
        return first + origin;
    }

    /** The last date that an origin knows. */
    String label(int origin) {
        return data.dates().label(to(origin) - 1);
    }

    /** What a series turned out to be, {@code ahead} periods after each origin; NaN beyond the data. */
    double[] outcomes(String name, int ahead) {
        double[] series = data.series(name);
        double[] outcomes = new double[count()];
        for (int k = 0; k < outcomes.length; k++) {
            int row = to(k) + ahead - 1;
            outcomes[k] = row < series.length ? series[row] : Double.NaN;
        }
        return outcomes;
    }
}
