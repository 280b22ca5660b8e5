package org.saddlepath.estimators.tasks;

import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Measurement;

/** A likelihood needs at least as many sources of randomness as series that are observed together. */
final class Singularity {
    private Singularity() {}

    static void check(Problem problem, double[] parameters) {
        if (!(problem.model() instanceof EquilibriumModel model)
                || !(model.shockCovariance(parameters) instanceof Outcome.Accepted<Matrix> shocks)
                || !(model.measurement(parameters) instanceof Outcome.Accepted<Measurement> measurement)) {
            return;
        }
        List<String> active = withVariance(model.shocks(), shocks.value(), true);
        List<String> exact =
                withVariance(model.observables(), measurement.value().errorCovariance(), false);
        Dataset data = problem.observations().select(exact);
        // A series seen only now and then can be matched by the shocks of the periods in between.
        long seen = IntStream.range(0, data.periods())
                .mapToLong(t -> IntStream.range(0, exact.size())
                        .filter(i -> !Double.isNaN(data.get(t, i)))
                        .count())
                .sum();
        if (exact.size() > active.size() && seen > (long) active.size() * data.periods()) {
            List<String> silent = withVariance(model.shocks(), shocks.value(), false);
            throw new InputException("Stochastic singularity: " + exact.size()
                    + " series are observed without measurement error (" + String.join(", ", exact) + "), but only "
                    + active.size() + (active.size() == 1 ? " shock moves" : " shocks move") + " them ("
                    + String.join(", ", active) + ")"
                    + (silent.isEmpty() ? "" : "; " + String.join(", ", silent) + " have no variance")
                    + ". The data then have no likelihood. Add a measurement error, as in 'shocks; var "
                    + exact.get(exact.size() - 1) + "; stderr 0.1; end;', add a shock, or observe fewer series.");
        }
    }

    private static List<String> withVariance(List<String> names, Matrix covariance, boolean positive) {
        return IntStream.range(0, names.size())
                .filter(i -> (covariance.get(i, i) != 0) == positive)
                .mapToObj(names::get)
                .toList();
    }
}
