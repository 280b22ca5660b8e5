package org.saddlepath.estimators.bayesian;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The autocovariances of chains about their own means, with divisor n, averaged over the chains. Chains that mix need
 * only a few lags, which are cheapest one by one; beyond those, a Fourier transform gives all.
 */
final class Autocovariances {
    private static final int DIRECT_LAGS = 200;

    private final double[][] centred;
    private double[] all = new double[0];

    Autocovariances(double[]... chains) {
        centred = new double[chains.length][];
        for (int c = 0; c < chains.length; c++) {
            double mean = Convergence.mean(chains[c]);
            centred[c] = chains[c].clone();
            for (int i = 0; i < centred[c].length; i++) {
                centred[c][i] -= mean;
            }
        }
    }

    double at(int lag) {
        if (lag > DIRECT_LAGS) {
            all = all.length == 0 ? transformed() : all;
            return all[lag];
        }
        double sum = 0;
        for (double[] chain : centred) {
            sum += products(chain, lag);
        }
        return sum / centred.length / centred[0].length;
    }

    /** Four running sums, so that the additions need not wait for one another. */
    private static double products(double[] x, int lag) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = lag;
        for (; i + 3 < x.length; i += 4) {
            a += x[i] * x[i - lag];
            b += x[i + 1] * x[i + 1 - lag];
            c += x[i + 2] * x[i + 2 - lag];
            d += x[i + 3] * x[i + 3 - lag];
        }
        for (; i < x.length; i++) {
            a += x[i] * x[i - lag];
        }
        return a + b + c + d;
    }

    /** Two real chains share one complex transform. */
    private double[] transformed() {
        int n = centred[0].length;
        int size = Integer.highestOneBit(2 * n - 1) * 2;
        double[][] power = new double[2][size];
        for (int c = 0; c < centred.length; c += 2) {
            double[] second = c + 1 < centred.length ? centred[c + 1] : new double[0];
            double[][] pair = {Arrays.copyOf(centred[c], size), Arrays.copyOf(second, size)};
            FastFourierTransformer.transformInPlace(pair, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int k = 0; k < size; k++) {
                power[0][k] += (pair[0][k] * pair[0][k] + pair[1][k] * pair[1][k]) / n / centred.length;
            }
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }
}
