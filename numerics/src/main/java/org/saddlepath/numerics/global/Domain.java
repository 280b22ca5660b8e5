package org.saddlepath.numerics.global;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.quadrature.MarkovChain;

/**
 * The box on which a rule is fitted. Its ends are scaled values; a <i>coordinate</i> runs from -1 to 1 between them.
 *
 * @param free the axes whose range the solver may widen
 */
public record Domain(double[] lower, double[] upper, boolean[] free) {
    /** Variances are summed over 2¹⁴ periods; those still growing by then have a unit root. */
    private static final int DOUBLINGS = 14;

    /** A state with a unit root gets the spread that it has after 2⁶ periods. */
    private static final int DRIFT_DOUBLINGS = 6;

    /** The first-order standard deviation of each position of a point, and whether it grows without limit. */
    record Spread(double[] deviations, boolean[] drifts) {
        static Spread of(LinearSolution rule) {
            Matrix power = rule.stateTransition();
            Matrix states = Dense.sandwich(rule.stateImpact(), rule.shockCovariance());
            Matrix early = states;
            Matrix before = states;
            for (int k = 1; k <= DOUBLINGS; k++) {
                before = states;
                states = Dense.plus(states, Dense.sandwich(power, states));
                power = Dense.times(power, power);
                early = k == DRIFT_DOUBLINGS ? states : early;
            }
            double[] last = deviations(rule, states);
            double[] lastButOne = deviations(rule, before);
            double[] first = deviations(rule, early);
            boolean[] drifts = new boolean[last.length];
            for (int p = 0; p < last.length; p++) {
                drifts[p] = last[p] > 1.01 * lastButOne[p] + 1e-12;
                last[p] = drifts[p] ? first[p] : last[p];
            }
            return new Spread(last, drifts);
        }

        private static double[] deviations(LinearSolution rule, Matrix states) {
            int n = rule.variables().size();
            double[] variances = Dense.diagonal(Dense.plus(
                    Dense.sandwich(rule.onStates(), states), Dense.sandwich(rule.onShocks(), rule.shockCovariance())));
            return IntStream.range(0, 3 * n + rule.shocks().size())
                    .mapToDouble(p -> p < 3 * n
                            ? variances[p % n]
                            : rule.shockCovariance().get(p - 3 * n, p - 3 * n))
                    .map(variance -> Math.sqrt(Math.max(0, variance)))
                    .toArray();
        }
    }

    static Domain of(Settings settings, Units units, Spread spread, List<Chains.Source> chains) {
        Structure structure = settings.structure();
        int dimension = structure.dimension();
        Domain domain = new Domain(new double[dimension], new double[dimension], new boolean[dimension]);
        for (int axis = 0; axis < dimension; axis++) {
            int position = structure.axes[axis];
            double centre = units.centre(position);
            Optional<List<Double>> bounds = settings.bounds(position);
            Optional<double[]> values = chains.stream()
                    .filter(source -> structure.name(source.position()).equals(structure.name(position)))
                    .flatMap(source -> source.chain().stream())
                    .map(MarkovChain::values)
                    .findFirst();
            if (bounds.isPresent()) {
                domain.lower[axis] = units.scaled(position, bounds.get().get(0));
                domain.upper[axis] = units.scaled(position, bounds.get().get(1));
            } else if (values.isPresent()) {
                domain.lower[axis] = centre + values.get()[0];
                domain.upper[axis] = centre + values.get()[values.get().length - 1];
            } else {
                double reach = reach(settings, units, spread, position);
                domain.lower[axis] = centre - reach;
                domain.upper[axis] = centre + reach;
                domain.free[axis] = !spread.drifts[position];
            }
        }
        return domain;
    }

    public double coordinate(int axis, double scaled) {
        return (scaled - lower[axis]) * stretch(axis) - 1;
    }

    public double scaled(int axis, double coordinate) {
        return lower[axis] + (coordinate + 1) / stretch(axis);
    }

    /** The derivative of the coordinate by the scaled value. */
    public double stretch(int axis) {
        return 2 / (upper[axis] - lower[axis]);
    }

    private static double reach(Settings settings, Units units, Spread spread, int position) {
        Structure structure = settings.structure();
        double rest = units.rest()[position];
        double size = Math.abs(rest) > 1e-9 ? Math.abs(rest) : 1;
        double deviation = spread.deviations[position];
        double reach;
        if (deviation > 1e-9 * size) {
            reach = settings.options().get(Settings.WIDTH) * deviation;
        } else if (position >= structure.n) {
            reach = 0.01 * size;
        } else {
            // To first order this state is still: there is no risk, or a constraint binds in the steady state.
            double neighbours = Arrays.stream(structure.coreEquations)
                    .mapToObj(equation -> structure.incidence.positions(IntStream.of(equation)))
                    .filter(held -> held.get(position))
                    .flatMapToInt(held -> held.stream())
                    .mapToDouble(other -> spread.deviations[other])
                    .max()
                    .orElse(0);
            reach = structure.isKinked() && neighbours > 0 ? neighbours : 0.1 * size;
        }
        return reach / units.slope(position, rest);
    }
}
