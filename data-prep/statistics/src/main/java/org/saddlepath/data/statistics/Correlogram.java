package org.saddlepath.data.statistics;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.saddlepath.numerics.internal.algebra.LagPolynomial;
import org.saddlepath.numerics.internal.inference.NeweyWest;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** Autocorrelations at lags 1, 2, ..., about the sample's mean and with divisor n. */
record Correlogram(int observations, double variance, double[] acf) {
    static Correlogram of(double[] x, int lags) {
        double[] centred = NeweyWest.centred(x);
        double variance = Covariances.at(centred, centred, 0);
        double[] acf = new double[lags];
        Arrays.setAll(acf, i -> Covariances.at(centred, centred, i + 1) / variance);
        return new Correlogram(x.length, variance, acf);
    }

    /** The last coefficient of each AR(k) with a constant, fitted to its own n - k observations; NaN where the lags are collinear. */
    static double[] partialByRegression(double[] x, int lags) {
        double[] partial = new double[lags];
        Arrays.setAll(partial, i -> {
            LinearFit fit = LinearFit.onLags(x, 1, i + 1);
            return fit.redundant().isEmpty() ? fit.coefficients()[i + 1] : Double.NaN;
        });
        return partial;
    }

    /** By the Durbin-Levinson recursion. */
    double[] partial() {
        double[] partial = new double[acf.length];
        double[] ar = new double[0];
        double unexplained = 1;
        for (int k = 0; k < acf.length; k++) {
            double left = acf[k];
            for (int j = 0; j < k; j++) {
                left -= ar[j] * acf[k - 1 - j];
            }
            partial[k] = left / unexplained;
            unexplained *= 1 - partial[k] * partial[k];
            ar = LagPolynomial.extended(ar, partial[k]);
        }
        return partial;
    }

    /** Q = n (n + 2) Σ r(k)² / (n - k), up to each lag. */
    double[] ljungBox() {
        return portmanteau(true);
    }

    /** Q = n Σ r(k)², up to each lag. */
    double[] boxPierce() {
        return portmanteau(false);
    }

    /** From χ² with one degree of freedom for each lag beyond the fitted ARMA coefficients. */
    double[] probabilities(int fitted) {
        double[] q = ljungBox();
        Arrays.setAll(q, i -> i < fitted ? Double.NaN : Gamma.regularizedGammaQ((i + 1 - fitted) / 2.0, q[i] / 2));
        return q;
    }

    private double[] portmanteau(boolean corrected) {
        double[] q = new double[acf.length];
        double sum = 0;
        for (int i = 0; i < q.length; i++) {
            sum += acf[i] * acf[i] * (corrected ? (observations + 2.0) / (observations - i - 1) : 1);
            q[i] = observations * sum;
        }
        return q;
    }
}
