package org.saddlepath.estimators.moments.distance;

import java.util.Locale;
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
 * @param degrees the number of independent samples whose covariance would be as precise; infinite to take it as known
 */
public record Variance(
        Function<double[], Outcome<Matrix>> at,
        boolean fixed,
        String note,
        Map<String, Object> facts,
        double correction,
        double degrees) {
    public static Variance fixed(Matrix covariance, String note, Map<String, Object> facts) {
        return new Variance(parameters -> Outcome.of(covariance), true, note, facts, 1, Double.POSITIVE_INFINITY);
    }

    /** The variance of a function of the gaps, with a sentence added to the note. */
    public Variance map(Function<Matrix, Matrix> change, String sentence) {
        return new Variance(
                at.andThen(outcome -> outcome.map(change)), fixed, note + sentence, facts, correction, degrees);
    }

    /**
     * An efficient weight that is estimated with K degrees of freedom leans on chance correlations. With q more moments
     * than parameters, that raises the estimates' variance by the share q / K, and lowers its estimate by the same share.
     */
    Variance asWeight(int spare) {
        double factor = 1 + spare / degrees;
        String sentence = factor < 1.005
                ? ""
                : String.format(
                        Locale.ROOT,
                        " Asymptotic standard errors are %.0f%% wider for the noise in the weights.",
                        100 * (factor - 1));
        return new Variance(at, fixed, note + sentence, facts, correction * factor * factor, degrees);
    }
}
