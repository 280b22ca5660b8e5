package org.saddlepath.estimators.bayesian;

import java.util.Locale;
import java.util.Optional;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;

/** Names the observations that a likelihood covers. Marginal likelihoods can be compared only where this is equal. */
final class SampleStamp {
    private SampleStamp() {}

    /**
     * Periods that only start the model, such as an autoregression's first lags, do not count, and nor do the names
     * and order of the series.
     *
     * @param point one that the model accepts
     */
    static String of(ModelPosterior posterior, double[] point) {
        Dataset data = posterior.problem().observations();
        Optional<double[]> terms = posterior.criterion().byPeriod().apply(point);
        int periods = data.periods();
        long count = 0;
        long checksum = 0;
        for (int back = 1; back <= periods; back++) {
            int fromEnd = back;
            boolean covered = terms.map(all -> fromEnd <= all.length && all[all.length - fromEnd] != 0)
                    .orElse(true);
            for (int series = 0; covered && series < data.names().size(); series++) {
                double value = data.get(periods - back, series);
                if (!Double.isNaN(value)) {
                    count++;
                    checksum += new Seed(Float.floatToIntBits((float) value))
                            .derive(back)
                            .value();
                }
            }
        }
        return String.format(Locale.ROOT, "%d observations, checksum %016x", count, checksum);
    }
}
