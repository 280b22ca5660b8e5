package org.saddlepath.estimators.moments.identification;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.numerics.algebra.Dense;

/**
 * The reduced form as one vector: levels, trends, the transition, the loadings and the covariances of the disturbances.
 * Each variable is measured in units of its own variation at one point, so that those of the model do not matter.
 */
record SolutionView(double[] units, double[] levelUnits, double[] observedUnits) {
    /** The variation is that of this many periods' shocks, which is finite under a unit root too. */
    private static final int DOUBLINGS = 4;

    /** A variable that moves less than this share of the largest is constant but for rounding. */
    private static final double CONSTANT = 1e-7;

    static SolutionView at(LinearStateSpace space) {
        LinearSystem system = space.system(0);
        Matrix spread = Dense.sandwich(system.impact(), system.shockCovariance());
        Matrix power = system.transition();
        for (int k = 0; k < DOUBLINGS; k++) {
            spread = Dense.plus(spread, Dense.sandwich(power, spread));
            power = Dense.times(power, power);
        }
        double[] units = deviations(spread);
        double[] levels = new double[units.length];
        Arrays.setAll(levels, i -> Math.max(units[i], Math.abs(space.origin(i))));
        return new SolutionView(
                units,
                levels,
                deviations(Dense.plus(Dense.sandwich(system.loadings(), spread), system.errorCovariance())));
    }

    double[] of(LinearStateSpace space) {
        LinearSystem system = space.system(0);
        Matrix news = Dense.sandwich(system.impact(), system.shockCovariance());
        Matrix linked = Dense.times(system.impact(), system.crossCovariance());
        DoubleStream.Builder all = DoubleStream.builder();
        for (int i = 0; i < units.length; i++) {
            all.add(space.origin(i) / levelUnits[i]).add(system.drift()[i] / units[i]);
            for (int j = 0; j < units.length; j++) {
                all.add(system.transition().get(i, j) * units[j] / units[i]);
            }
            for (int j = 0; j <= i; j++) {
                all.add(news.get(i, j) / units[i] / units[j]);
            }
        }
        for (int i = 0; i < observedUnits.length; i++) {
            all.add(space.offset(0, i) / observedUnits[i]).add(space.offset(1, i) / observedUnits[i]);
            for (int j = 0; j < units.length; j++) {
                all.add(system.loadings().get(i, j) * units[j] / observedUnits[i])
                        .add(linked.get(j, i) / units[j] / observedUnits[i]);
            }
            for (int j = 0; j <= i; j++) {
                all.add(system.errorCovariance().get(i, j) / observedUnits[i] / observedUnits[j]);
            }
        }
        return all.build().toArray();
    }

    private static double[] deviations(Matrix covariance) {
        double[] deviations = Arrays.stream(Dense.diagonal(covariance))
                .map(variance -> Math.sqrt(Math.max(0, variance)))
                .toArray();
        double largest = Arrays.stream(deviations).filter(one -> one > 0).max().orElse(1);
        return Arrays.stream(deviations)
                .map(one -> one > CONSTANT * largest ? one : largest)
                .toArray();
    }
}
