package org.saddlepath.estimators.moments.identification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.estimators.moments.dynamics.Dynamics;
import org.saddlepath.estimators.moments.dynamics.LinearForm;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Each period's log-likelihood in some samples, as one vector. It is scaled so that the cross product of its Jacobian
 * is the information matrix of one sample.
 */
record ScoreView(Problem problem, List<Dataset> samples, Seed seed) {
    private static final int BURN_IN = 1000;

    /** Samples from the model at a point, with the dates and gaps of the data if those have this length. */
    static ScoreView simulated(Problem problem, double[] point, int periods, int count, Seed seed) {
        List<String> names = problem.model().observables();
        LinearForm form = new Dynamics(problem, names).openLinear().apply(point).orThrow();
        boolean like = problem.hasData()
                && problem.data().periods() == periods
                && problem.data().names().containsAll(names);
        List<Dataset> samples = new ArrayList<>();
        for (int s = 0; s < count; s++) {
            RandomStream random = new RandomStream(seed.derive(s));
            double[][] innovations = new double[form.innovations()][];
            Arrays.setAll(innovations, j -> random.normals(BURN_IN + periods));
            double[][] series = form.path(innovations, BURN_IN, periods, 0);
            for (int i = 0; like && i < series.length; i++) {
                double[] path = series[i];
                double[] actual = problem.data().series(names.get(i));
                Arrays.setAll(path, t -> Double.isNaN(actual[t]) ? Double.NaN : path[t]);
            }
            samples.add(new Dataset(like ? problem.data().dates() : Dates.numbered(periods), names, List.of(series)));
        }
        return new ScoreView(problem, samples, seed);
    }

    /** For one thread. */
    Function<double[], Outcome<double[]>> open() {
        List<Problem.LikelihoodFunction> likelihoods = samples.stream()
                .map(sample -> problem.withData(sample).likelihood())
                .toList();
        double scale = 1 / Math.sqrt(samples.size());
        return parameters -> {
            Outcome<DoubleStream.Builder> all = Outcome.of(DoubleStream.builder());
            for (Problem.LikelihoodFunction likelihood : likelihoods) {
                all = all.flatMap(terms -> likelihood.at(parameters, seed).map(found -> {
                    Arrays.stream(found.byPeriod()).forEach(term -> terms.add(scale * term));
                    return terms;
                }));
            }
            return all.map(terms -> terms.build().toArray());
        };
    }
}
