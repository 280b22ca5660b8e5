package org.saddlepath.plugins.testkit;

import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.kernel.Lyapunov;

/** The likelihood of a short stationary sample as one multivariate Normal density, with no recursion to get wrong. */
final class JointNormal {
    private JointNormal() {}

    /** For constant matrices without drift or cross covariance. */
    static Likelihood likelihood(LinearStateSpace space, Dataset data) {
        LinearSystem system = space.system(0);
        int p = data.names().size();
        Matrix z = system.loadings();
        Matrix lagged = Lyapunov.solve(system.transition(), Dense.sandwich(system.impact(), system.shockCovariance()))
                .orElseThrow();
        Matrix[] autocovariances = new Matrix[data.periods()];
        for (int lag = 0; lag < data.periods(); lag++) {
            autocovariances[lag] = Dense.times(z, lagged, Dense.transpose(z));
            lagged = Dense.times(system.transition(), lagged);
        }
        autocovariances[0] = Dense.plus(autocovariances[0], system.errorCovariance());
        int[] seen = IntStream.range(0, p * data.periods())
                .filter(k -> !Double.isNaN(data.get(k / p, k % p)))
                .toArray();
        Matrix root = Decompositions.cholesky(Matrix.of(seen.length, seen.length, (i, j) -> {
                    int later = seen[Math.max(i, j)];
                    int earlier = seen[Math.min(i, j)];
                    return autocovariances[later / p - earlier / p].get(later % p, earlier % p);
                }))
                .orElseThrow();
        double[] means = Dense.times(
                z, IntStream.range(0, z.columns()).mapToDouble(space::origin).toArray());
        Matrix gaps = Matrix.of(
                seen.length,
                1,
                (i, j) -> data.get(seen[i] / p, seen[i] % p)
                        - means[seen[i] % p]
                        - space.offset(seen[i] / p, seen[i] % p));
        double[] standard = Decompositions.solve(root, gaps).orElseThrow().toArray();
        double[] terms = new double[data.periods()];
        for (int i = 0; i < seen.length; i++) {
            terms[seen[i] / p] -= 0.5 * (Math.log(2 * Math.PI) + standard[i] * standard[i]) + Math.log(root.get(i, i));
        }
        return new Likelihood(terms);
    }
}
