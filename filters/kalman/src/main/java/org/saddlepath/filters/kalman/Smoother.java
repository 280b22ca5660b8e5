package org.saddlepath.filters.kalman;

import java.util.Arrays;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.filter.Filtered;
import org.saddlepath.api.filter.HiddenPaths;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.Smoothed;
import org.saddlepath.numerics.algebra.Dense;

/** Durbin and Koopman's smoother, for variables, shocks and measurement errors at once. See {@link Information}. */
final class Smoother {
    /** A share of the infinite variance above which the data have not pinned a variable down. */
    private static final double STILL_DIFFUSE = 1e-8;

    private static final Matrix NO_WIDENING = Matrix.zeros(0, 0);

    private final LinearStateSpace space;
    private final JointForm form;
    private final StateStart start;
    private final Riccati riccati;
    private final HiddenForm constantForm;

    /** The infinite variance with which each element of ξ starts, if it is a state. */
    private final double[] diffuseScales;

    Smoother(LinearStateSpace space, JointForm form, StateStart start, Riccati riccati) {
        this.space = space;
        this.form = form;
        this.start = start;
        this.riccati = riccati;
        this.constantForm = HiddenForm.of(space.system(0), form, NO_WIDENING);
        this.diffuseScales = new double[constantForm.constant().length];
        for (int k = 0; k < form.n; k++) {
            diffuseScales[form.states[k]] = start.diffuseScales[k];
        }
    }

    Outcome<Smoothed> smooth(Observations observations) {
        return forward(observations).map(pass -> {
            int periods = observations.periods();
            double[][] means = new double[periods][];
            double[][] variances = new double[periods][];
            double[][] filtered = new double[periods][];
            Matrix last = NO_WIDENING;
            Information later = new Information(form.m, true);
            for (int t = periods - 1; t >= 0; t--) {
                HiddenForm hidden = hiddenForm(t);
                Information current = new Information(form.m, false);
                current.absorb(pass.at(t).updates());
                later.absorb(pass.at(t).updates());
                filtered[t] = mean(hidden, pass.at(t), current);
                means[t] = mean(hidden, pass.at(t), later);
                Matrix covariance = covariance(hidden, pass.at(t), later, diffuseScales);
                variances[t] = Arrays.stream(Dense.diagonal(covariance))
                        .map(variance -> Math.max(variance, 0))
                        .toArray();
                if (t == periods - 1) {
                    last = Dense.part(covariance, 0, 0, variables(), variables());
                }
                later.stepBack(hidden.transposed());
            }
            return new Smoothed(
                    levels(means), split(variances), levels(filtered).variables(), last);
        });
    }

    Outcome<Filtered> filtered(Observations observations) {
        return forward(observations).map(pass -> {
            double[][] variances = new double[observations.periods()][variables()];
            double[][] errors = new double[variances.length][form.p];
            double[][] errorVariances = new double[variances.length][form.p];
            for (int t = 0; t < variances.length; t++) {
                HiddenForm hidden = hiddenForm(t);
                Information current = new Information(form.m, true);
                HiddenForm joint = hidden.mapped(form.selection(space.system(t)));
                double[] predicted = mean(joint, pass.at(t), current);
                Matrix doubt = covariance(joint, pass.at(t), current, new double[form.m]);
                for (int i = 0; i < form.p; i++) {
                    errors[t][i] = observations.get(t, i) - predicted[form.n + i];
                    errorVariances[t][i] = doubt.get(form.n + i, form.n + i);
                }
                current.absorb(pass.at(t).updates());
                Matrix covariance = covariance(hidden, pass.at(t), current, diffuseScales);
                Arrays.setAll(variances[t], i -> Math.max(covariance.get(i, i), 0));
            }
            return new Filtered(Matrix.of(variances), Matrix.of(errors), Matrix.of(errorVariances));
        });
    }

    /** E(ξ | all data) for each period, as deviations. */
    Outcome<double[][]> means(Observations observations) {
        return forward(observations).map(pass -> {
            double[][] means = new double[observations.periods()][];
            Information later = new Information(form.m, false);
            for (int t = means.length - 1; t >= 0; t--) {
                HiddenForm hidden = hiddenForm(t);
                later.absorb(pass.at(t).updates());
                means[t] = mean(hidden, pass.at(t), later);
                later.stepBack(hidden.transposed());
            }
            return means;
        });
    }

    /** Paths of ξ, with the origin added to the variables. */
    HiddenPaths levels(double[][] deviations) {
        HiddenPaths paths = split(deviations);
        return new HiddenPaths(
                Matrix.of(deviations.length, variables(), (t, i) -> deviations[t][i] + space.origin(i)),
                paths.shocks(),
                paths.errors());
    }

    Outcome<ForwardPass> forward(Observations observations) {
        ForwardPass pass = new ForwardPass(form);
        return riccati.run(space, start, observations, pass)
                .flatMap(terms -> Arrays.stream(terms).allMatch(Double::isFinite)
                        ? Outcome.of(pass)
                        : Outcome.rejected(
                                "likelihood not finite", () -> "The Kalman filter met a value that is not finite."));
    }

    private HiddenForm hiddenForm(int period) {
        if (period == 0 && start.isWide()) {
            return HiddenForm.of(space.system(0), form, start.widening(space.system(0)));
        }
        return space.isTimeInvariant() ? constantForm : HiddenForm.of(space.system(period), form, NO_WIDENING);
    }

    /** The constant, D times the revised s(-1) = a + P G' r0 + P∞ G' r1, and the revised noise. */
    private static double[] mean(HiddenForm hidden, ForwardPass.Period period, Information information) {
        double[] state = period.mean().clone();
        add(state, Dense.times(period.covariance(), Dense.times(hidden.transposed(), information.score(0))));
        period.diffuse()
                .ifPresent(diffuse ->
                        add(state, Dense.times(diffuse, Dense.times(hidden.transposed(), information.score(1)))));
        double[] mean = Dense.times(hidden.transition(), state);
        add(mean, hidden.constant());
        add(mean, Dense.times(hidden.noiseWithJoint(), information.score(0)));
        return mean;
    }

    /** Var ξ - C N C', with C = C0 + κ C∞; infinite on the diagonal where a term in κ remains. */
    private Matrix covariance(HiddenForm hidden, ForwardPass.Period period, Information information, double[] scales) {
        Matrix spread = Dense.times(hidden.transition(), period.covariance());
        Matrix cross = Dense.plus(Dense.times(spread, hidden.transposed()), hidden.noiseWithJoint());
        Matrix prior = Dense.plus(Dense.times(spread, Dense.transpose(hidden.transition())), hidden.noise());
        Matrix finite = Dense.minus(prior, Dense.sandwich(cross, information.precision(0)));
        if (period.diffuse().isEmpty()) {
            return finite;
        }
        Matrix diffuse = period.diffuse().get();
        Matrix infiniteCross = Dense.times(hidden.transition(), diffuse, hidden.transposed());
        Matrix mixed = Dense.symmetric(Dense.times(infiniteCross, information.precision(1), Dense.transpose(cross)));
        Matrix second = Dense.sandwich(infiniteCross, information.precision(2));
        Matrix infinite = Dense.sandwich(hidden.transition(), diffuse);
        Matrix resolved = Dense.sandwich(infiniteCross, information.precision(1));
        double largest = Dense.maxAbs(infinite);
        double[] negligible = new double[finite.rows()];
        Arrays.setAll(
                negligible,
                i -> STILL_DIFFUSE
                        * Math.min(
                                largest,
                                Math.max(
                                        scales[i] > 0 ? scales[i] : exposure(hidden, i, largest), infinite.get(i, i))));
        return Matrix.of(
                finite.rows(),
                finite.rows(),
                (i, j) -> i == j && infinite.get(i, i) - resolved.get(i, i) > negligible[i]
                        ? Double.POSITIVE_INFINITY
                        : finite.get(i, j) - 2 * mixed.get(i, j) - second.get(i, j));
    }

    /**
     * The size of the terms that make an element's infinite variance, which beside a tiny regressor is far below that of
     * its coefficient. A state that starts without a scale has the largest.
     */
    private double exposure(HiddenForm hidden, int element, double largest) {
        double exposure = 0;
        double least = largest;
        for (int k = 0; k < form.n; k++) {
            double scale = start.diffuseScales[k] > 0 ? start.diffuseScales[k] : largest;
            exposure += scale * Math.pow(hidden.transition().get(element, k), 2);
            least = Math.min(least, scale);
        }
        // The floor keeps out a row that is itself rounding error.
        return Math.max(exposure, STILL_DIFFUSE * least);
    }

    private HiddenPaths split(double[][] paths) {
        Matrix all = Matrix.of(paths);
        int shocks = space.shocks().size();
        return new HiddenPaths(
                Dense.part(all, 0, 0, paths.length, variables()),
                Dense.part(all, 0, variables(), paths.length, shocks),
                Dense.part(all, 0, variables() + shocks, paths.length, form.p));
    }

    private int variables() {
        return space.variables().size();
    }

    static void add(double[] sum, double[] term) {
        for (int i = 0; i < term.length; i++) {
            sum[i] += term[i];
        }
    }
}
