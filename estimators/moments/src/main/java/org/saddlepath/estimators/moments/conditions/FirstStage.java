package org.saddlepath.estimators.moments.conditions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.estimators.moments.conditions.MomentConditions.Equations;
import org.saddlepath.estimators.moments.distance.Unknowns;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** How well the instruments of one linear equation predict its endogenous regressors. */
final class FirstStage {
    private FirstStage() {}

    /** The regressors are the {@code slopes} of the residual; those that the instruments span are exogenous. */
    static Result report(Equations model, Unknowns unknowns, double[][] slopes, double[][] instruments) {
        int[] positions = unknowns.positions();
        if (model.written.size() > 1
                || Arrays.stream(positions)
                        .anyMatch(i -> Arrays.stream(positions).anyMatch(j -> model.derivatives.uses(i, j)))) {
            return Result.EMPTY;
        }
        double[] unexplained = Arrays.stream(positions)
                .mapToDouble(j -> squares(slopes[j], List.of(instruments)))
                .toArray();
        List<double[]> exogenous = new ArrayList<>();
        List<Integer> endogenous = new ArrayList<>();
        for (int j = 0; j < positions.length; j++) {
            double[] regressor = slopes[positions[j]];
            if (LinearFit.of(regressor, List.of(instruments)).exact()) {
                exogenous.add(regressor);
            } else {
                endogenous.add(j);
            }
        }
        if (endogenous.isEmpty()) {
            return Result.EMPTY;
        }
        double degrees = (double) (slopes[0].length - instruments.length) / (instruments.length - exogenous.size());
        double[] statistics = endogenous.stream()
                .mapToDouble(j -> degrees * (squares(slopes[positions[j]], exogenous) / unexplained[j] - 1))
                .toArray();
        List<String> names = endogenous.stream().map(unknowns.names()::get).toList();
        Result.Builder result = Result.builder();
        IntStream.range(0, names.size())
                .forEach(j -> result.put(List.of("first_stage_f", names.get(j)), statistics[j]));
        return result.table(Table.of("first-stage", "Strength of the instruments")
                        .with("regressor of", names)
                        .with("F", statistics)
                        .withNote("The F statistic of the excluded instruments. Below about 10 they are weak: the"
                                + " estimates lean towards least squares, and the standard errors are too small."))
                .build();
    }

    private static double squares(double[] y, List<double[]> regressors) {
        double[] residuals =
                regressors.isEmpty() ? y : LinearFit.of(y, regressors).residuals();
        return Dense.dot(residuals, residuals);
    }
}
