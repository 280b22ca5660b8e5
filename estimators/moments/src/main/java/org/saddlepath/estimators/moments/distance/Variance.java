package org.saddlepath.estimators.moments.distance;

import java.util.Map;
import java.util.function.Function;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;

/**
 * The covariance of the gaps, S / n, as a function of the parameters.
 *
 * @param fixed whether it is the same for all parameters
 * @param note a sentence on how it is estimated
 * @param facts result keys, such as the lags chosen
 * @param correction a small-sample factor on the parameters' covariance
 */
public record Variance(
        Function<double[], Outcome<Matrix>> at,
        boolean fixed,
        String note,
        Map<String, Object> facts,
        double correction) {
    public static Variance fixed(Matrix covariance, String note, Map<String, Object> facts) {
        return new Variance(parameters -> Outcome.of(covariance), true, note, facts, 1);
    }

    /** The variance of a function of the gaps, with a sentence added to the note. */
    public Variance map(Function<Matrix, Matrix> change, String sentence) {
        return new Variance(at.andThen(outcome -> outcome.map(change)), fixed, note + sentence, facts, correction);
    }
}
