package org.saddlepath.solvers.perfectforesight;

import java.util.Arrays;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;

/** The equations of periods 1 to T in the variables of those periods, and Newton's method on them. For one thread. */
final class Stack {
    /** Gives a variable near zero a size, so that its equation's terms have one. */
    private static final double LEAST_SIZE = 1e-3;

    /** A variable that stays below this along a whole path is taken for rounding error in place of zero. */
    private static final double ROUNDING = 1e-15;

    /** A residual above this share of its own terms must be shown to move no variable by such a share of its size. */
    private static final double HARMLESS = 1e-8;

    private static final int MOST_HALVINGS = 12;

    /** Full steps may make things worse for this long, as they do while they find the periods of a kink. */
    private static final int PATIENCE = 10;

    /**
     * What the equations take as given.
     *
     * @param shocks a row for each period
     * @param allowed the residual that counts as solving each equation
     */
    record Given(double[] initial, double[][] shocks, double[] terminal, double[] allowed) {
        Given allowing(double[] residuals) {
            return new Given(initial, shocks, terminal, residuals);
        }
    }

    private final EquilibriumModel model;
    private final EquilibriumModel.Workspace equations;
    private final Pattern pattern;
    private final SteadyState steady;
    private final Settings settings;
    private final Ending ending;
    private final BandedSystem system;
    private final double[] point;
    private final double[][] residuals;
    private final double[][] sizes;
    private final double[][] terms;
    private final boolean[] hasInfiniteSlope;
    private final double[][] jacobians;
    private final double[][] step;
    private final double[][] trial;
    private final double[] leastSizes;
    private double ownError;
    private Trouble trouble = Trouble.NONE;

    Stack(EquilibriumModel model, Pattern pattern, SteadyState steady, Settings settings, Ending ending) {
        this.ending = ending;
        int periods = ending.periods();
        this.model = model;
        this.pattern = pattern;
        this.steady = steady;
        this.settings = settings;
        int n = pattern.size();
        equations = model.open();
        system = new BandedSystem(pattern, ending);
        point = new double[3 * n + model.shocks().size()];
        residuals = new double[periods][n];
        sizes = new double[periods][n];
        terms = new double[periods][n];
        hasInfiniteSlope = new boolean[n];
        step = new double[periods][n];
        trial = new double[periods][n];
        leastSizes = new double[n];
        jacobians = new double[periods][pattern.sparsity().size()];
    }

    /** Improves a guess until it solves the equations. If that fails, the guess is left as it was. */
    boolean solve(Given given, double[][] guess) {
        return solve(given, guess, true) || solve(given, guess, false);
    }

    /** Where the last damped attempt failed. */
    Trouble trouble() {
        return trouble;
    }

    /** The left side less the right of the first period's equations. */
    double[] firstResiduals(Given given, double[][] path) {
        evaluate(given, path);
        return residuals[0].clone();
    }

    private boolean solve(Given given, double[][] guess, boolean damped) {
        double[][] path = new double[guess.length][];
        Arrays.setAll(path, t -> guess[t].clone());
        boolean solved = iterate(given, path, damped);
        if (solved) {
            System.arraycopy(path, 0, guess, 0, path.length);
        }
        return solved;
    }

    private boolean iterate(Given given, double[][] path, boolean damped) {
        double least = Double.POSITIVE_INFINITY;
        double lastOwnError = Double.POSITIVE_INFINITY;
        int leastAt = 0;
        boolean wasSingular = false;
        evaluate(given, path);
        for (int iteration = 0; ; iteration++) {
            differentiate(given, path);
            int worst = worst();
            double error = error(worst);
            boolean isClose = error <= settings.tolerance();
            boolean isLast = iteration == settings.mostIterations();
            int harmful = isClose ? harmful(path) : Trouble.NOWHERE;
            boolean isSolved = isClose && harmful == Trouble.NOWHERE;
            // Variables in tiny units need more steps than the least size lets on. Those go on for as long as they
            // help.
            if (isSolved && (ownError <= settings.tolerance() || !(ownError < lastOwnError / 2) || isLast)) {
                return !wasSingular || isDetermined(given, path);
            }
            lastOwnError = isClose ? ownError : Double.POSITIVE_INFINITY;
            leastAt = error < least ? iteration : leastAt;
            least = Math.min(least, error);
            if (damped) {
                trouble = troubleAt(harmful == Trouble.NOWHERE ? worst : harmful, given, path);
            }
            if (!Double.isFinite(error) || isLast || (!damped && iteration > leastAt + PATIENCE)) {
                return false;
            }
            system.solve(jacobians, residuals, step);
            if (system.undetermined() > 0) {
                wasSingular = true;
                trouble = damped ? withUndetermined(trouble) : trouble;
            }
            if (!advance(given, path, damped && !isClose ? squares() : Double.POSITIVE_INFINITY)) {
                return isSolved;
            }
        }
    }

    /**
     * The least size excuses residuals that are large beside their own terms. Most are rounding error around a zero,
     * but the model may magnify one, as a = a(-1)^0.9 takes 1e-25 to 0.9. The Newton step for those residuals alone
     * tells which. Returns the stacked equation that misses most if they matter, and else {@link Trouble#NOWHERE}.
     */
    private int harmful(double[][] path) {
        int n = pattern.size();
        double bound = Math.max(HARMLESS, settings.tolerance());
        int worst = Trouble.NOWHERE;
        double largest = 0;
        for (int t = 0; t < path.length; t++) {
            for (int i = 0; i < n; i++) {
                double miss = Math.abs(residuals[t][i]);
                trial[t][i] = miss > bound * terms[t][i] ? residuals[t][i] : 0;
                if (trial[t][i] != 0 && miss / (miss + terms[t][i]) > largest) {
                    largest = miss / (miss + terms[t][i]);
                    worst = t * n + i;
                }
            }
        }
        if (worst == Trouble.NOWHERE || isLinear()) {
            return Trouble.NOWHERE;
        }
        system.solve(jacobians, trial, step);
        for (int t = 0; t < path.length; t++) {
            for (int i = 0; i < n; i++) {
                double allowed = hasInfiniteSlope[i] && path[t][i] == 0 ? 0 : Math.abs(path[t][i]) + LEAST_SIZE;
                if (!(Math.abs(step[t][i]) <= bound * allowed)) {
                    return worst;
                }
            }
        }
        return Trouble.NOWHERE;
    }

    /** Whether several periods all have the same finite slopes, so that another step would only repeat the last. */
    private boolean isLinear() {
        int[] columns = pattern.columns();
        for (int t = 1; t < jacobians.length; t++) {
            for (int k = 0; k < columns.length; k++) {
                if (columns[k] >= 0
                        && (jacobians[t][k] != jacobians[0][k]
                                || hasInfiniteSlope[pattern.variableAt()[columns[k] % pattern.size()]])) {
                    return false;
                }
            }
        }
        return jacobians.length > 1;
    }

    /**
     * A solution may leave some variables open in some periods, as one does that a regime switches off; they keep their
     * guesses, with a warning. One for each period, though, means that an equation is missing.
     */
    private boolean isDetermined(Given given, double[][] path) {
        system.solve(jacobians, residuals, step);
        if (system.undetermined() == 0) {
            return true;
        }
        trouble = withUndetermined(troubleAt(worst(), given, path));
        if (system.undetermined() >= ending.horizon()) {
            return false;
        }
        if (Arrays.stream(given.allowed()).allMatch(residual -> residual == 0)) {
            settings.monitor()
                    .warn("The perfect-foresight path is not unique. " + trouble.undetermined(model)
                            + (system.undetermined() > 1
                                    ? " The same goes for " + (system.undetermined() - 1) + " more values."
                                    : "")
                            + " Such values, and those that depend on them, are one choice among many.");
        }
        return true;
    }

    /** Takes the longest of the step's halves that brings the sum of squares below a bound. */
    private boolean advance(Given given, double[][] path, double bound) {
        for (int halving = 0; halving <= MOST_HALVINGS; halving++) {
            double length = Math.scalb(1.0, -halving);
            for (int t = 0; t < path.length; t++) {
                for (int i = 0; i < path[t].length; i++) {
                    trial[t][i] = path[t][i] - length * step[t][i];
                }
            }
            evaluate(given, trial);
            if (squares() < (1 - 1e-4 * length) * bound) {
                for (int t = 0; t < path.length; t++) {
                    System.arraycopy(trial[t], 0, path[t], 0, path[t].length);
                }
                return true;
            }
        }
        return false;
    }

    private void evaluate(Given given, double[][] path) {
        for (int t = 0; t < path.length; t++) {
            equations.residuals(steady, pointAt(given, path, t), residuals[t]);
            for (int i = 0; i < residuals[t].length; i++) {
                boolean pinned = t >= ending.horizon() && i < pattern.declared();
                residuals[t][i] = pinned ? path[t][i] - given.terminal()[i] : residuals[t][i] - given.allowed()[i];
            }
        }
    }

    /**
     * Also sizes each equation by its terms, so that convergence does not depend on units, and finds the largest error
     * if no variable is given a larger size than it ever has.
     */
    private void differentiate(Given given, double[][] path) {
        int n = pattern.size();
        int[] rows = pattern.sparsity().equations();
        int[] arguments = pattern.sparsity().arguments();
        boolean hasTiny = findLeastSizes(path);
        double[] ownSizes = new double[n];
        ownError = 0;
        Arrays.fill(hasInfiniteSlope, false);
        for (int t = 0; t < path.length; t++) {
            equations.derivatives(1, steady, pointAt(given, path, t), jacobians[t]);
            Arrays.fill(sizes[t], 0);
            Arrays.fill(terms[t], 0);
            for (int k = 0; k < rows.length; k++) {
                double slope = Math.abs(jacobians[t][k]);
                double term = slope * (Math.abs(point[arguments[k]]) + LEAST_SIZE);
                if (pattern.columns()[k] >= 0 && Double.isFinite(term)) {
                    sizes[t][rows[k]] += term;
                    terms[t][rows[k]] += slope * Math.abs(point[arguments[k]]);
                    if (hasTiny) {
                        ownSizes[rows[k]] += slope * (Math.abs(point[arguments[k]]) + leastSizes[arguments[k] % n]);
                    }
                } else if (pattern.columns()[k] >= 0 && slope == Double.POSITIVE_INFINITY) {
                    // A root of zero. Any finite slope keeps the rank, and is right if the variable stays there.
                    jacobians[t][k] = Math.signum(jacobians[t][k]);
                    hasInfiniteSlope[arguments[k] % n] = true;
                }
            }
            for (int i = 0; i < n; i++) {
                sizes[t][i] = sizes[t][i] > 0 ? sizes[t][i] : 1;
                if (hasTiny && residuals[t][i] != 0) {
                    ownError = Math.max(ownError, Math.min(1, Math.abs(residuals[t][i]) / ownSizes[i]));
                }
                ownSizes[i] = 0;
            }
        }
    }

    /** Whether any variable stays below the least size. */
    private boolean findLeastSizes(double[][] path) {
        boolean hasTiny = false;
        for (int i = 0; i < leastSizes.length; i++) {
            double largest = 0;
            for (int t = 0; t < path.length && largest < LEAST_SIZE; t++) {
                largest = Math.max(largest, Math.abs(path[t][i]));
            }
            boolean isNoise = path.length > 1 && largest > 0 && largest < ROUNDING;
            leastSizes[i] = isNoise ? LEAST_SIZE : Math.min(LEAST_SIZE, largest);
            hasTiny |= leastSizes[i] < LEAST_SIZE;
        }
        return hasTiny;
    }

    private double[] pointAt(Given given, double[][] path, int t) {
        int n = pattern.size();
        System.arraycopy(t == 0 ? given.initial() : path[t - 1], 0, point, 0, n);
        System.arraycopy(path[t], 0, point, n, n);
        System.arraycopy(t + 1 == path.length ? given.terminal() : path[t + 1], 0, point, 2 * n, n);
        for (int j = 0; t + 1 == path.length && j < ending.onStates().columns(); j++) {
            int state = pattern.states()[j];
            for (int i = 0; i < n; i++) {
                point[2 * n + i] += ending.onStates().get(i, j) * (path[t][state] - given.terminal()[state]);
            }
        }
        System.arraycopy(given.shocks()[t], 0, point, 3 * n, point.length - 3 * n);
        return point;
    }

    private double squares() {
        double sum = 0;
        for (int t = 0; t < residuals.length; t++) {
            for (int i = 0; i < residuals[t].length; i++) {
                double share = residuals[t][i] / sizes[t][i];
                sum += share * share;
            }
        }
        return sum;
    }

    /** The first stacked equation that is not finite, or else the one with the largest error. */
    private int worst() {
        int worst = 0;
        double largest = 0;
        for (int k = 0; k < residuals.length * pattern.size() && Double.isFinite(largest); k++) {
            if (!(error(k) <= largest)) {
                worst = k;
                largest = error(k);
            }
        }
        return worst;
    }

    private double error(int stacked) {
        int n = pattern.size();
        return Math.abs(residuals[stacked / n][stacked % n]) / sizes[stacked / n][stacked % n];
    }

    private Trouble withUndetermined(Trouble known) {
        int first = system.firstUndetermined();
        return known.withUndetermined(first % pattern.size(), first / pattern.size());
    }

    private Trouble troubleAt(int stacked, Given given, double[][] path) {
        int t = stacked / pattern.size();
        int equation = stacked % pattern.size();
        return new Trouble(
                t,
                equation,
                residuals[t][equation],
                error(stacked),
                pointAt(given, path, t).clone(),
                Trouble.NOWHERE,
                0);
    }
}
