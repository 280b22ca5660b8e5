package org.saddlepath.filters.kalman;

import java.util.Arrays;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.filter.HiddenPaths;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Durbin and Koopman's simulation smoother: simulate ξ⁺ and y⁺ with all means and the diffuse part at zero; then ξ⁺ +
 * E(ξ | y - y⁺) is a draw of ξ given y.
 */
final class SimulationSmoother {
    private final LinearStateSpace space;
    private final JointForm form;
    private final StateStart start;

    SimulationSmoother(LinearStateSpace space, JointForm form, StateStart start) {
        this.space = space;
        this.form = form;
        this.start = start;
    }

    Outcome<HiddenPaths> draw(Smoother smoother, Observations observations, Seed seed) {
        Matrix widening = start.isWide() ? start.widening(space.system(0)) : Matrix.zeros(0, 0);
        if (Arrays.stream(Decompositions.spectral(widening).values()).anyMatch(value -> value < -1e-9)) {
            return Outcome.rejected(
                    "wide start too narrow",
                    () -> "One period's shocks give the states a variance above the wide start's 10, so that start is"
                            + " no distribution to draw from. Use 'start: diffuse' or 'start: stationary'.");
        }
        double[][] hidden = new double[observations.periods()][];
        double[][] observed = new double[observations.periods()][];
        simulate(widening, new RandomStream(seed), hidden, observed);
        return smoother.means(observations.less(observed)).map(means -> {
            for (int t = 0; t < means.length; t++) {
                Smoother.add(means[t], hidden[t]);
            }
            return smoother.levels(means);
        });
    }

    private void simulate(Matrix widening, RandomStream random, double[][] hidden, double[][] observed) {
        double[] state = Dense.times(root(start.covariance.toMatrix()), random.normals(form.n));
        Matrix root = Matrix.zeros(0, 0);
        Matrix transition = root;
        Matrix selection = root;
        for (int t = 0; t < hidden.length; t++) {
            LinearSystem system = space.system(t);
            if (t == 0 || !space.isTimeInvariant()) {
                root = root(HiddenForm.disturbances(system));
                transition = Dense.columns(system.transition(), form.states);
                selection = form.selection(system);
            }
            double[] sources = Dense.times(root, random.normals(root.rows()));
            double[] x = Dense.times(transition, state);
            Smoother.add(x, Dense.times(system.impact(), Arrays.copyOf(sources, sources.length - form.p)));
            if (t == 0) {
                Smoother.add(x, Dense.times(root(widening), random.normals(widening.rows())));
            }
            hidden[t] = Arrays.copyOf(x, x.length + sources.length);
            System.arraycopy(sources, 0, hidden[t], x.length, sources.length);
            double[] joint = Dense.times(selection, hidden[t]);
            state = Arrays.copyOf(joint, form.n);
            observed[t] = Arrays.copyOfRange(joint, form.n, form.m);
        }
    }

    /** A square root that tolerates the slightly negative eigenvalues of a computed singular covariance. */
    private static Matrix root(Matrix covariance) {
        Decompositions.Spectral spectral = Decompositions.spectral(covariance);
        return Matrix.of(
                covariance.rows(),
                covariance.rows(),
                (i, j) -> spectral.vectors().get(i, j) * Math.sqrt(Math.max(spectral.values()[j], 0)));
    }
}
