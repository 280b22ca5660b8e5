package org.saddlepath.estimators.checks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.estimate.Optimizer.Optimum;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.estimation.Criterion;

/** Separate fits before a row of the data and from it on. */
record Split(int row, Optimum early, Optimum late, Matrix earlyCovariance, Matrix lateCovariance) {
    /** Rounding may not make it negative. */
    Statistic likelihoodRatio(Optimum whole) {
        return Statistic.chiSquared(
                Math.max(0, 2 * (early.value() + late.value() - whole.value())), whole.point().length);
    }

    /** Andrews and Fair's (θ₁ - θ₂)' (V₁ + V₂)⁻¹ (θ₁ - θ₂), over some of the parameters. */
    Statistic wald(int... chosen) {
        return Statistic.wald(
                Arrays.stream(chosen)
                        .mapToDouble(i -> early.point()[i] - late.point()[i])
                        .toArray(),
                Dense.select(Dense.plus(earlyCovariance, lateCovariance), chosen, chosen));
    }

    /** The parameters that end on a bound in either part. */
    List<String> onBounds(Criterion criterion) {
        return IntStream.range(0, criterion.names().size())
                .filter(i -> DoubleStream.of(early.point()[i], late.point()[i])
                        .anyMatch(value -> value == criterion.lower(i) || value == criterion.upper(i)))
                .mapToObj(criterion.names()::get)
                .toList();
    }

    /** Those of the chosen parameters that lack a standard error in either part. */
    List<String> withoutErrors(int[] chosen, List<String> names) {
        return Arrays.stream(chosen)
                .filter(i -> Double.isNaN(earlyCovariance.get(i, i) + lateCovariance.get(i, i)))
                .mapToObj(names::get)
                .toList();
    }
}
