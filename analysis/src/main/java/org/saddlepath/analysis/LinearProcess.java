package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.algebra.GeneralizedSchur;
import org.saddlepath.numerics.algebra.Root;
import org.saddlepath.numerics.algebra.Schur;
import org.saddlepath.numerics.internal.algebra.Balance;
import org.saddlepath.numerics.kernel.Lyapunov;

/** s = A s(-1) + B w and y = C s(-1) + D w, in deviations, where the w are uncorrelated with variance one. */
record LinearProcess(Matrix a, Matrix b, Matrix c, Matrix d) {
    /** A loading on a unit root below this, relative to the variable's rule, is rounding error. */
    private static final double NEGLIGIBLE_LOADING = 1e-9;

    /** So is a variance below this share of the terms that make it up. */
    private static final double NEGLIGIBLE_VARIANCE = 1e-14;

    /** In any units of the states, a unit root counts if it brings this share of a variable's responses. */
    private static final double NOTICEABLE_RESPONSE = 1e-5;

    /** Added to a variable's own size, so that one made of rounding error is not judged against itself. */
    private static final double LEAST_SIZE = 1e-3;

    /** The process without some unit roots, and which variables that leaves out because they load on one. */
    record Stationary(LinearProcess process, boolean[] loads) {
        /** Makes the rows of those variables missing. */
        Matrix mask(Matrix byVariable) {
            return Matrix.of(
                    byVariable.rows(), byVariable.columns(), (i, j) -> loads[i] ? Double.NaN : byVariable.get(i, j));
        }

        /** Makes their rows and columns missing. */
        Matrix maskPairs(Matrix square) {
            return mask(Dense.transpose(mask(Dense.transpose(square))));
        }
    }

    static LinearProcess of(LinearSolution rule, Selection variables) {
        Matrix impulses = Paths.impulses(rule);
        Matrix transition = rule.stateTransition();
        Balance units = Balance.of(transition);
        return new LinearProcess(
                units.transition(transition),
                units.into(Dense.times(rule.stateImpact(), impulses)),
                units.from(Dense.rows(rule.onStates(), variables.indices())),
                Dense.times(Dense.rows(rule.onShocks(), variables.indices()), impulses));
    }

    /** The moduli of a matrix's eigenvalues, largest first. */
    static double[] moduli(Matrix square) {
        return Schur.above(Balance.of(square).transition(square), Double.POSITIVE_INFINITY).roots().stream()
                .map(Root::modulus)
                .sorted(Comparator.reverseOrder())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    static boolean isUnit(Root root) {
        return isUnit(root.modulus());
    }

    static boolean isUnit(double modulus) {
        return modulus > LinearSolution.STATIONARITY_LIMIT;
    }

    /** The frequency of a root, from 0 to π. */
    static double frequency(Root root) {
        return Math.abs(StrictMath.atan2(root.imaginary(), root.real()));
    }

    int variables() {
        return c.rows();
    }

    int shocks() {
        return d.columns();
    }

    /** Without any unit root. */
    Stationary stationary() {
        return Lyapunov.solve(a, Matrix.zeros(a.rows(), a.rows())).isPresent()
                ? new Stationary(this, new boolean[variables()])
                : without(LinearProcess::isUnit);
    }

    /** With some roots first in a Schur basis [U₁ U₂], U₂' s moves by the others alone; y needs no more if C U₁ = 0. */
    Stationary without(Predicate<Root> removed) {
        int n = a.rows();
        GeneralizedSchur form = GeneralizedSchur.of(a, Matrix.identity(n), removed);
        boolean[] loads = new boolean[variables()];
        if (form.chosen() == 0) {
            return new Stationary(this, loads);
        }
        Matrix dropped = Dense.part(form.z(), 0, 0, n, form.chosen());
        Matrix kept = Dense.part(form.z(), 0, form.chosen(), n, n - form.chosen());
        LinearProcess rest = inBasis(kept);
        Matrix loadings = Dense.times(c, dropped);
        Matrix lost = Dense.times(loadings, Dense.sandwich(Dense.transpose(dropped), earlyCovariance()));
        double[] left = rest.variances(rest.earlyCovariance(), d);
        for (int i = 0; i < loads.length; i++) {
            // A tiny coefficient is no rounding error if its state is huge, as with debt in dollars in a ratio.
            loads[i] = length(loadings.row(i)) > NEGLIGIBLE_LOADING * (length(c.row(i)) + LEAST_SIZE)
                    || Math.sqrt(Math.max(0, Dense.dot(lost.row(i), loadings.row(i))))
                            > NOTICEABLE_RESPONSE * (Math.sqrt(left[i]) + LEAST_SIZE);
        }
        return new Stationary(rest, loads);
    }

    private Matrix earlyCovariance() {
        return earlyCovariance(a, Dense.times(b, Dense.transpose(b)));
    }

    /** The states' covariance, from rest, after enough periods for every shock to have reached every state that it can. */
    static Matrix earlyCovariance(Matrix a, Matrix onImpact) {
        return covarianceAfter(a.rows(), a, onImpact);
    }

    /** The states' covariance, from rest, after a number of periods that is rounded up to a power of two. */
    static Matrix covarianceAfter(int periods, Matrix a, Matrix onImpact) {
        Matrix covariance = onImpact;
        Matrix power = a;
        for (int done = 1; done < periods; done *= 2) {
            covariance = Dense.plus(covariance, Dense.sandwich(power, covariance));
            power = Dense.times(power, power);
        }
        return covariance;
    }

    /** With the states U' s, for orthonormal columns U. */
    LinearProcess inBasis(Matrix basis) {
        Matrix back = Dense.transpose(basis);
        return new LinearProcess(Dense.times(back, a, basis), Dense.times(back, b), Dense.times(c, basis), d);
    }

    /** E y y(-k)' for k from 0 to {@code lags}, of a stationary process. */
    List<Matrix> autocovariances(int lags) {
        Matrix states = stateCovariance(b);
        double[] variances = variances(states, d);
        Matrix now = Dense.plus(Dense.sandwich(c, states), Dense.times(d, Dense.transpose(d)));
        List<Matrix> all = new ArrayList<>();
        all.add(Matrix.of(
                now.rows(), now.rows(), (i, j) -> variances[i] == 0 || variances[j] == 0 ? 0 : now.get(i, j)));
        Matrix carried = Dense.plus(Dense.times(a, states, Dense.transpose(c)), Dense.times(b, Dense.transpose(d)));
        for (int lag = 1; lag <= lags; lag++) {
            all.add(Dense.times(c, carried));
            carried = Dense.times(a, carried);
        }
        return all;
    }

    /** The variance that each shock causes in a stationary process, variables by shocks. */
    Matrix varianceByShock() {
        double[][] columns = new double[shocks()][];
        Arrays.setAll(columns, j -> variances(stateCovariance(Dense.column(b.column(j))), Dense.column(d.column(j))));
        return Matrix.of(variables(), shocks(), (i, j) -> columns[j][i]);
    }

    /** The same for the errors of forecasts at rising horizons, where 1 is the impact. */
    List<Matrix> forecastVarianceByShock(List<Integer> horizons) {
        List<Matrix> found = new ArrayList<>();
        double[] sums = new double[variables() * shocks()];
        Matrix response = d;
        Matrix states = b;
        for (int horizon = 1; found.size() < horizons.size(); horizon++) {
            double[] latest = response.toArray();
            Arrays.setAll(sums, k -> sums[k] + latest[k] * latest[k]);
            if (horizon == horizons.get(found.size())) {
                found.add(Matrix.wrap(variables(), shocks(), sums.clone()));
            }
            response = Dense.times(c, states);
            states = Dense.times(a, states);
        }
        return found;
    }

    private Matrix stateCovariance(Matrix impact) {
        if (Dense.maxAbs(impact) == 0) {
            return Matrix.zeros(a.rows(), a.rows());
        }
        return Lyapunov.solve(a, Dense.times(impact, Dense.transpose(impact)))
                .orElseThrow(() -> new NoAnswerException(
                        "The variances did not converge: the model has repeated roots very near the unit circle."));
    }

    private double[] variances(Matrix states, Matrix direct) {
        Matrix weighted = Dense.times(c, states);
        double[] variances = new double[variables()];
        for (int i = 0; i < variances.length; i++) {
            double[] row = c.row(i);
            double terms = 0;
            for (int j = 0; j < row.length; j++) {
                terms += row[j] * row[j] * states.get(j, j);
            }
            double carried = Dense.dot(weighted.row(i), row);
            variances[i] =
                    (carried > NEGLIGIBLE_VARIANCE * terms ? carried : 0) + Dense.dot(direct.row(i), direct.row(i));
        }
        return variances;
    }

    static double length(double[] vector) {
        return Math.sqrt(Dense.dot(vector, vector));
    }
}
