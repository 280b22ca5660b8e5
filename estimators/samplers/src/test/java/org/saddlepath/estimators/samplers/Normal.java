package org.saddlepath.estimators.samplers;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.numerics.random.Priors;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Standard Normal priors, and for each parameter one observation 1 with variance 1/4, so the posteriors are N(0.8, 0.2).
 * The likelihood is estimated without bias, with noise that grows with the first parameter: a sampler that computed it
 * again at the current draw, or reused its random numbers, would be pulled to one side.
 */
record Normal(int size, double noise, Matrix guess, AtomicLong evaluations) implements Posterior, Posterior.Density {
    static final double MEAN = 0.8;
    static final double VARIANCE = 0.2;

    Normal(int size, double noise) {
        this(size, noise, Matrix.of(size, size, (i, j) -> i == j ? 0.3 : 0), new AtomicLong());
    }

    double logMarginal() {
        return size * (-0.5 * Math.log(2 * Math.PI * 1.25) - 0.5 / 1.25);
    }

    @Override
    public List<EstimatedParameter> parameters() {
        return IntStream.range(0, size)
                .mapToObj(i -> new EstimatedParameter(
                        "p" + i,
                        0,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        Optional.of(Priors.normal(0, 1))))
                .toList();
    }

    @Override
    public Mode mode() {
        return new Mode(IntStream.range(0, size).mapToDouble(i -> MEAN).toArray(), guess);
    }

    @Override
    public Density open() {
        return this;
    }

    @Override
    public double logPrior(double[] point) {
        double sum = 0;
        for (double x : point) {
            sum -= 0.5 * (Math.log(2 * Math.PI) + x * x);
        }
        return sum;
    }

    @Override
    public double logLikelihood(double[] point, Seed seed) {
        evaluations.incrementAndGet();
        double sum = 0;
        for (double x : point) {
            sum -= 0.5 * Math.log(2 * Math.PI * 0.25) + 2 * (x - 1) * (x - 1);
        }
        double deviation = noise * (1 + 0.5 * Math.tanh(3 * (point[0] - MEAN)));
        return noise == 0 ? sum : sum + deviation * (new RandomStream(seed).nextGaussian() - deviation / 2);
    }
}
