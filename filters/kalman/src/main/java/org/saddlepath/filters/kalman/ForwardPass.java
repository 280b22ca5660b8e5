package org.saddlepath.filters.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.kernel.Block;

/** What the smoother needs to remember of the filter's pass. */
final class ForwardPass implements Riccati.Trace {
    /** One observation: element j of z, its prediction error, and column j of the finite and infinite variance. */
    record Update(int element, double error, double[] column, Optional<double[]> diffuseColumn) {}

    /** The distribution of s(-1) given earlier data, and the period's updates in order. */
    record Period(double[] mean, Matrix covariance, Optional<Matrix> diffuse, List<Update> updates) {}

    private final int n;
    private final int m;
    private final List<Period> periods = new ArrayList<>();

    ForwardPass(JointForm form) {
        n = form.n;
        m = form.m;
    }

    Period at(int period) {
        return periods.get(period);
    }

    /** The standardised prediction errors from period {@code first} on; NaN where there is none or it is diffuse. */
    Matrix innovations(int first) {
        double[] errors = new double[periods.size() * (m - n)];
        Arrays.fill(errors, Double.NaN);
        for (int t = first; t < periods.size(); t++) {
            for (Update update : periods.get(t).updates()) {
                if (update.diffuseColumn().isEmpty()) {
                    errors[t * (m - n) + update.element() - n] =
                            update.error() / Math.sqrt(update.column()[update.element()]);
                }
            }
        }
        return Matrix.wrap(periods.size(), m - n, errors);
    }

    @Override
    public void period(Block moments, Block diffuse, boolean isDiffuse) {
        periods.add(new Period(
                row(moments, m, n),
                Matrix.of(n, n, moments::get),
                isDiffuse ? Optional.of(Matrix.of(n, n, diffuse::get)) : Optional.empty(),
                new ArrayList<>()));
    }

    @Override
    public void observation(int element, double error, Block moments, Block diffuse, boolean isDiffuse) {
        Optional<double[]> diffuseColumn = isDiffuse ? Optional.of(row(diffuse, element, m)) : Optional.empty();
        periods.get(periods.size() - 1)
                .updates()
                .add(new Update(element, error, row(moments, element, m), diffuseColumn));
    }

    private static double[] row(Block block, int row, int length) {
        double[] values = new double[length];
        Arrays.setAll(values, j -> block.get(row, j));
        return values;
    }
}
