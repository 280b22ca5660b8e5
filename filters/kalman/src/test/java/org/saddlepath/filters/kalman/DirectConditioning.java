package org.saddlepath.filters.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/**
 * The second method: everything is a linear function of w = (x0, e1, u1, e2, ...), which is conditioned on all the data
 * at once. A diffuse direction is a coefficient with a flat prior, found by generalised least squares.
 */
final class DirectConditioning {
    final double logLikelihood;

    /** Each period's (x, e, u). */
    final List<double[]> means = new ArrayList<>();

    final List<Matrix> covariances = new ArrayList<>();

    DirectConditioning(LinearStateSpace space, Dataset data, double[] mean, Matrix covariance, Matrix diffuseRoot) {
        int n = mean.length;
        int k = space.shocks().size();
        int p = data.names().size();
        int size = n + data.periods() * (k + p);
        Matrix variance = Matrix.of(size, size, (i, j) -> {
            if (i < n || j < n) {
                return i < n && j < n ? covariance.get(i, j) : 0;
            }
            int t = (i - n) / (k + p);
            return t != (j - n) / (k + p)
                    ? 0
                    : JointForm.disturbanceCovariance(space.system(t), (i - n) % (k + p), (j - n) % (k + p));
        });
        // The last column of each map multiplies a constant 1.
        Matrix x = Matrix.of(n, size + 1, (i, j) -> j == size ? mean[i] : i == j ? 1 : 0);
        List<Matrix> hidden = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        for (int t = 0; t < data.periods(); t++) {
            LinearSystem system = space.system(t);
            int first = n + t * (k + p);
            Matrix e = Matrix.of(k, size + 1, (i, j) -> j == first + i ? 1 : 0);
            Matrix u = Matrix.of(p, size + 1, (i, j) -> j == first + k + i ? 1 : 0);
            Matrix drift = Matrix.of(n, size + 1, (i, j) -> j == size ? system.drift()[i] : 0);
            x = Dense.plus(drift, Dense.plus(Dense.times(system.transition(), x), Dense.times(system.impact(), e)));
            hidden.add(Dense.above(x, Dense.above(e, u)));
            Matrix y = Dense.plus(Dense.times(system.loadings(), x), u);
            for (int i = 0; i < p; i++) {
                if (!Double.isNaN(data.get(t, i))) {
                    double[] row = y.row(i);
                    row[size] = data.get(t, i) - row[size];
                    rows.add(row);
                }
            }
        }
        Matrix all = Matrix.of(rows.toArray(double[][]::new));
        Matrix y = Dense.part(all, 0, 0, all.rows(), size);
        Matrix gaps = Dense.column(all.column(size));
        Matrix flat = Dense.above(diffuseRoot, Matrix.zeros(size - n, diffuseRoot.columns()));
        Matrix regressors = Dense.times(y, flat);
        Matrix observed = Dense.sandwich(y, variance);
        Matrix precision = Decompositions.inverse(observed).orElseThrow();
        Matrix information = Dense.sandwich(Dense.transpose(regressors), precision);
        Matrix uncertainty = Decompositions.inverse(information).orElseThrow();
        Matrix coefficients = Dense.times(uncertainty, Dense.transpose(regressors), precision, gaps);
        Matrix residuals = Dense.minus(gaps, Dense.times(regressors, coefficients));
        logLikelihood = -0.5
                * (all.rows() * Math.log(2 * Math.PI)
                        + logDeterminant(observed)
                        + logDeterminant(information)
                        + Dense.sandwich(Dense.transpose(residuals), precision).get(0, 0));
        Matrix gain = Dense.times(variance, Dense.transpose(y), precision);
        Matrix w = Dense.above(
                Dense.plus(Dense.times(flat, coefficients), Dense.times(gain, residuals)), Matrix.identity(1));
        Matrix left = Dense.plus(
                Dense.minus(variance, Dense.times(gain, y, variance)),
                Dense.sandwich(Dense.minus(flat, Dense.times(gain, regressors)), uncertainty));
        for (Matrix map : hidden) {
            means.add(Dense.times(map, w).toArray());
            covariances.add(Dense.sandwich(Dense.part(map, 0, 0, map.rows(), size), left));
        }
    }

    private static double logDeterminant(Matrix a) {
        return Arrays.stream(Decompositions.spectral(a).values()).map(Math::log).sum();
    }
}
