package org.saddlepath.analysis;

import java.util.Optional;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Numbers that a task computes at one parameter vector.
 *
 * @param variance of each element, if it is uncertain even when the parameters are known, as a forecast is
 */
record Figure(Matrix value, Optional<Matrix> variance) {
    static Figure of(Matrix value) {
        return new Figure(value, Optional.empty());
    }

    /** One column. */
    static Figure of(double[] values) {
        return of(Dense.column(values));
    }

    static Figure uncertain(Matrix mean, Matrix variance) {
        return new Figure(mean, Optional.of(variance));
    }

    double varianceAt(int row, int column) {
        return variance.isPresent() ? Math.max(0, variance.get().get(row, column)) : 0;
    }
}
