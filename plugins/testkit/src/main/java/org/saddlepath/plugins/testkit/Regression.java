package org.saddlepath.plugins.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.filter.LikelihoodModel;
import org.saddlepath.api.model.EstimatedParameter;

/**
 * Five observations y = mean(parameters, x) + N(0, 1), at x = -2, ..., 2 with y = (-1, 0.5, 1, 2.5, 2). For the mean a +
 * b x, least squares gives a = 1 and b = 0.8, with variances 1/5 and 1/10 and a residual sum of squares of 1.1.
 */
public record Regression(List<EstimatedParameter> estimated, ToDoubleBiFunction<double[], Double> mean)
        implements LikelihoodModel {

    public Problem problem() {
        List<double[]> series = List.of(new double[] {-1, 0.5, 1, 2.5, 2});
        return Problem.EMPTY.withModel(this).withData(new Dataset(Dates.numbered(5), observables(), series));
    }

    @Override
    public List<String> parameterNames() {
        return estimated.stream().map(EstimatedParameter::name).toList();
    }

    @Override
    public double[] parameterValues() {
        return estimated.stream().mapToDouble(EstimatedParameter::initial).toArray();
    }

    @Override
    public List<String> observables() {
        return List.of("y");
    }

    @Override
    public Outcome<Likelihood> likelihood(double[] parameters, Dataset observations) {
        double[] terms = new double[observations.periods()];
        Arrays.setAll(terms, t -> {
            double residual = observations.get(t, 0) - mean.applyAsDouble(parameters, t - 2.0);
            return -0.5 * (Math.log(2 * Math.PI) + residual * residual);
        });
        return Outcome.of(new Likelihood(terms));
    }
}
