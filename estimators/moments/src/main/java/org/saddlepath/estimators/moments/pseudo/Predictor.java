package org.saddlepath.estimators.moments.pseudo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.numerics.algebra.Decompositions;

/** The conditional mean and covariance of some series in each usable period. Several threads may call it at once. */
interface Predictor {
    /** By period, and within it by series. A covariance that stays the same is the same instance. */
    record Prediction(double[][] errors, Matrix[] covariances) {
        /** Each period's Normal log-density. */
        Outcome<double[]> terms() {
            double[] terms = new double[errors.length];
            double[] standard = new double[errors[0].length];
            Matrix root = Matrix.zeros(0, 0);
            double constant = 0;
            for (int t = 0; t < terms.length; t++) {
                if (t == 0 || !covariances[t].equals(covariances[t - 1])) {
                    Optional<Matrix> found = Decompositions.cholesky(covariances[t]);
                    if (found.isEmpty()) {
                        return singular();
                    }
                    root = found.get();
                    constant = -0.5 * standard.length * StrictMath.log(2 * Math.PI);
                    for (int i = 0; i < standard.length; i++) {
                        constant -= StrictMath.log(root.get(i, i));
                    }
                }
                terms[t] = constant;
                for (int i = 0; i < standard.length; i++) {
                    standard[i] = errors[t][i];
                    for (int j = 0; j < i; j++) {
                        standard[i] -= root.get(i, j) * standard[j];
                    }
                    standard[i] /= root.get(i, i);
                    terms[t] -= standard[i] * standard[i] / 2;
                }
            }
            return Arrays.stream(terms).allMatch(Double::isFinite) ? Outcome.of(terms) : singular();
        }
    }

    static <T> Outcome<T> singular() {
        return Outcome.rejected(
                "singular covariance",
                () -> "The simulated covariance of the series is singular or not finite. The model needs at least as"
                        + " many shocks and measurement errors as series, and values for all their draws.");
    }

    List<String> series();

    /** The series in the usable periods, by period. */
    double[][] observed();

    Outcome<Prediction> at(double[] parameters);

    /** The factor by which simulation raises the estimates' covariance, beyond what the scores show. */
    default double noise() {
        return 1;
    }

    /** Adds to each parameter's scores the effect of an earlier step of estimation; {@code scores} finds them anew. */
    default void correct(double[][] own, Function<Predictor, double[][]> scores) {}
}
