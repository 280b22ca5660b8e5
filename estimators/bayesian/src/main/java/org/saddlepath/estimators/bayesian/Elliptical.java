package org.saddlepath.estimators.bayesian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.inference.Quantiles;
import org.saddlepath.numerics.internal.sampling.LogWeights;
import org.saddlepath.numerics.internal.sampling.Scatter;
import org.saddlepath.numerics.internal.sampling.Student;
import org.saddlepath.numerics.random.RandomStream;

/**
 * The harmonic mean of Sims, Waggoner and Zha (2008). Its weighting density is elliptical around the posterior's peak,
 * with the radial density v r^(v-1) / (b^v - a^v) on [a, b] fitted to the draws' radii. It is cut to where the kernel
 * exceeds that of a tenth of the draws, which bounds the ratios; the mass that remains is found by simulation.
 *
 * @param axes only its centre and scale are used
 */
record Elliptical(Student axes, double power, double inner, double outer) {
    static Evidence.Value of(Fold fold) {
        double[] kernels = fold.fitted().stream()
                .mapToDouble(Fold.Site::logKernel)
                .sorted()
                .toArray();
        return fit(fold, Quantiles.of(kernels, 0.9))
                .map(density -> density.estimate(fold, Quantiles.of(kernels, 0.1)))
                .orElse(Evidence.Value.NONE);
    }

    /** The peak in free coordinates is taken as the mean of the draws whose kernel is at least {@code high}. */
    private static Optional<Elliptical> fit(Fold fold, double high) {
        List<Fold.Site> sites = fold.fitted();
        Scatter top = Fold.scatter(
                sites.stream().filter(site -> site.logKernel() >= high).toList());
        Matrix offset = Dense.minus(Dense.column(fold.shape().centre()), Dense.column(top.mean()));
        Matrix scale = Dense.plus(fold.shape().scale(), Dense.times(offset, Dense.transpose(offset)));
        return Student.of(top.mean(), scale, fold.shape().freedom()).map(axes -> {
            double[] radii = sites.stream()
                    .mapToDouble(site -> Math.sqrt(axes.distance(site.free())))
                    .sorted()
                    .toArray();
            double far = Quantiles.of(radii, 0.9);
            double power = Math.log(1.0 / 9) / Math.log(Quantiles.of(radii, 0.1) / far);
            return new Elliptical(axes, power, Quantiles.of(radii, 0.01), far / Math.pow(0.9, 1 / power));
        });
    }

    private Evidence.Value estimate(Fold fold, double level) {
        List<Fold.Site> simulated = fold.simulate("elliptical", this::draw);
        double mass = (double) simulated.stream()
                        .filter(site -> site.logKernel() >= level)
                        .count()
                / simulated.size();
        double[] logs = fold.averaged().stream()
                .mapToDouble(site -> site.logKernel() >= level
                        ? logDensity(site.free()) - site.logKernel()
                        : Double.NEGATIVE_INFINITY)
                .toArray();
        double logMean = LogWeights.logMean(logs);
        double error = Fold.batchError(
                Arrays.stream(logs).map(log -> Math.exp(log - logMean)).toArray());
        return new Evidence.Value(
                Math.log(mass) - logMean, Math.sqrt(error * error + (1 - mass) / (mass * simulated.size())));
    }

    private double[] draw(RandomStream random) {
        double[] direction = random.normals(axes.size());
        double radius = outer * Math.pow(hole() + (1 - hole()) * random.nextDouble(), 1 / power);
        return axes.moved(axes.centre(), radius / Math.sqrt(Dense.dot(direction, direction)), direction);
    }

    /** The radial density over the area of the sphere, 2 π^(d/2) r^(d-1) / Γ(d/2), and over the axes' determinant. */
    private double logDensity(double[] free) {
        double radius = Math.sqrt(axes.distance(free));
        if (!(radius >= inner && radius <= outer)) {
            return Double.NEGATIVE_INFINITY;
        }
        double half = axes.size() / 2.0;
        return Math.log(power / (1 - hole()) / 2)
                + power * Math.log(radius / outer)
                - axes.size() * Math.log(radius)
                + Gamma.logGamma(half)
                - half * Math.log(Math.PI)
                - axes.logDeterminant();
    }

    /** (a / b)^v. */
    private double hole() {
        return Math.pow(inner / outer, power);
    }
}
