package org.saddlepath.data.statistics;

import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.data.Dataset;

/** Cuts series to the span in which all are observed, since lagged moments need a run without gaps. */
final class Balanced {
    private Balanced() {}

    static Dataset of(Dataset data, int fewest) {
        int[] complete = IntStream.range(0, data.periods())
                .filter(t -> missingIn(data, t) < 0)
                .toArray();
        if (complete.length < fewest) {
            throw new InputException("This needs at least " + fewest + " periods with values of "
                    + String.join(", ", data.names()) + ", but the sample has " + complete.length
                    + ". Use a longer sample, or fewer lags.");
        }
        int from = complete[0];
        int to = complete[complete.length - 1] + 1;
        for (int t = from; t < to; t++) {
            if (missingIn(data, t) >= 0) {
                throw new InputException("Series '" + data.names().get(missingIn(data, t)) + "' is missing at "
                        + data.dates().label(t) + ". Choose a sample without gaps, or other series with 'series'.");
            }
        }
        return data.slice(from, to);
    }

    /** Also refuses a constant series, which has no correlations. */
    static Dataset varying(Dataset data, int fewest) {
        Dataset balanced = of(data, fewest);
        for (String name : balanced.names()) {
            double[] x = balanced.series(name);
            if (!(Covariances.deviation(x) > 1e-14 * Math.abs(x[0]))) {
                throw new InputException("Series '" + name + "' is constant. Choose others with 'series'.");
            }
        }
        return balanced;
    }

    private static int missingIn(Dataset data, int period) {
        for (int j = 0; j < data.names().size(); j++) {
            if (Double.isNaN(data.get(period, j))) {
                return j;
            }
        }
        return -1;
    }
}
