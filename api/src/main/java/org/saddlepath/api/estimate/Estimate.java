package org.saddlepath.api.estimate;

import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.result.Result;

/**
 * Estimated parameters and their uncertainty. Every vector follows {@code names}.
 *
 * @param point what later tasks use: the optimum, or the posterior mean if there are draws
 * @param covariance of the estimator or the posterior. A parameter without a standard error has NaN on the diagonal.
 * @param draws equally weighted posterior draws, thinned to a few thousand; empty if there are none
 * @param report what the estimator has to show, with at least {@code parameters.NAME.estimate}
 * @param source what the draws are: {@value #POSTERIOR}, or a few words such as "bootstrap"
 */
public record Estimate(
        List<String> names,
        double[] point,
        Optional<Matrix> covariance,
        List<double[]> draws,
        Result report,
        String source) {
    public static final String POSTERIOR = "posterior";

    public Estimate {
        names = List.copyOf(names);
        draws = List.copyOf(draws);
    }

    /** Any draws are from a posterior. */
    public Estimate(
            List<String> names, double[] point, Optional<Matrix> covariance, List<double[]> draws, Result report) {
        this(names, point, covariance, draws, report, POSTERIOR);
    }

    /** The model's parameter vector with the estimated ones set to {@code values}. */
    public double[] parameters(Model model, double[] values) {
        double[] parameters = model.parameterValues();
        List<String> all = model.parameterNames();
        for (int i = 0; i < values.length; i++) {
            parameters[all.get(i).equals(names.get(i)) ? i : all.indexOf(names.get(i))] = values[i];
        }
        return parameters;
    }
}
