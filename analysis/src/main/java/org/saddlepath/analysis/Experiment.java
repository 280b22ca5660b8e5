package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.solving.Divergence;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Generalised responses (Koop, Pesaran and Potter 1996): the mean of a path with an impulse added in period 1, less the
 * same path without it. Other shocks are drawn in mirrored pairs, which cancels the error that is linear in them.
 */
final class Experiment {
    enum Start {
        STEADY,
        STOCHASTIC,
        ERGODIC
    }

    static final Option<Start> START = Option.of(
            "start",
            OptionType.oneOf(Start.class),
            "steady",
            "Where a nonlinear rule starts: the deterministic or the stochastic steady state, or random ergodic states.");
    static final Option<Integer> REPLICATIONS = Option.optional(
            "replications",
            OptionType.integer(0, 1_000_000),
            "Average a nonlinear rule over this many paths of other shocks; by default 1000 if ergodic, and else none.");
    static final Option<Integer> BURN_IN = Option.of(
            "burn_in",
            OptionType.integer(0, 1_000_000),
            500,
            "The periods of random shocks that lead to an ergodic state.");

    private static final int USUAL_REPLICATIONS = 1000;
    private static final double NEGLIGIBLE_RESPONSE = 1e-9;

    /** A matrix for each impulse, periods by variables: the responses, and if they are random their standard errors. */
    record Responses(List<Matrix> means, List<Matrix> errors) {}

    private final Request request;
    private final Start start;
    private final int pairs;

    Experiment(Request request) {
        this.request = request;
        start = request.options().get(START);
        pairs = (request.options().find(REPLICATIONS).orElse(start == Start.ERGODIC ? USUAL_REPLICATIONS : 0) + 1) / 2;
    }

    static void check(Options options) {
        if (options.get(START) == Start.ERGODIC && options.find(REPLICATIONS).orElse(1) == 0) {
            throw new InputException(options.location(REPLICATIONS), "An ergodic start needs 'replications' above 0.");
        }
        if (options.get(START) != Start.STEADY && options.isGiven(Request.INITIAL)) {
            throw new InputException(options.location(START), "Give one starting point: 'start' or 'initial'.");
        }
    }

    /** A sentence with a leading space. */
    String note(Responses responses) {
        Map<String, Double> initial = request.options().find(Request.INITIAL).orElse(Map.of());
        String place = switch (start) {
            case STEADY ->
                "the deterministic steady state"
                        + initial.entrySet().stream()
                                .map(given -> given.getKey() + " = " + Display.number(given.getValue()))
                                .collect(Collectors.joining(", ", initial.isEmpty() ? "" : " but for ", ""));
            case STOCHASTIC -> "the stochastic steady state";
            case ERGODIC -> "the ergodic distribution";
        };
        if (pairs == 0) {
            return " The start is " + place + "; no other shock comes.";
        }
        return " The start is " + place + "; the mean over " + 2 * pairs + " paths of other shocks."
                + precision(responses);
    }

    /** The largest standard error of any response, as a share of that response's peak. */
    private static String precision(Responses responses) {
        double worst = 0;
        for (int j = 0; j < responses.errors().size(); j++) {
            for (int i = 0; i < responses.errors().get(j).columns(); i++) {
                double peak = Dense.maxAbs(Dense.column(responses.means().get(j).column(i)));
                double error =
                        Dense.maxAbs(Dense.column(responses.errors().get(j).column(i)));
                worst = peak > NEGLIGIBLE_RESPONSE ? Math.max(worst, error / peak) : worst;
            }
        }
        return Double.isNaN(worst)
                ? ""
                : String.format(
                        Locale.ROOT, " Simulation errors are at most %.2f%% of a response's peak.", 100 * worst);
    }

    /** A linear rule responds alike from any start and whatever other shocks come. */
    Responses run(Solution solution, List<double[]> impulses, int horizon, Selection variables) {
        if (solution instanceof LinearSolution linear) {
            return new Responses(
                    impulses.stream()
                            .map(impulse -> Paths.response(linear, impulse, horizon, variables))
                            .toList(),
                    List.of());
        }
        int members = Math.max(1, 2 * pairs);
        double[] steady = solution.steadyState().values();
        double[] first = start == Start.STOCHASTIC
                ? RestPoint.of(solution).state()
                : solution.state(request.initial(solution.variables(), steady));
        request.requireRoom((long) members * (first.length + variables.size()) * (impulses.size() + 1));
        Draws draws = new Draws(solution, members);
        Solution.Swarm swarm = solution.swarm(variables.indices());
        Group calm = new Group(solution, variables, spread(first, members), members);
        for (int t = 0; start == Start.ERGODIC && t < request.options().get(BURN_IN); t++) {
            calm.step(swarm, draws.next());
        }
        List<Group> hit = impulses.stream().map(any -> calm.copy()).toList();
        double[][] means = new double[impulses.size()][horizon * variables.size()];
        double[][] errors = new double[impulses.size()][horizon * variables.size()];
        for (int t = 0; t < horizon; t++) {
            double[][] shocks = draws.next();
            calm.step(swarm, shocks);
            for (int j = 0; j < hit.size(); j++) {
                if (Arrays.stream(impulses.get(j)).anyMatch(size -> size != 0)) {
                    hit.get(j).step(swarm, t == 0 ? plus(shocks, impulses.get(j)) : shocks);
                    for (int i = 0; i < variables.size(); i++) {
                        compare(hit.get(j).levels[i], calm.levels[i], t * variables.size() + i, means[j], errors[j]);
                    }
                }
            }
        }
        return new Responses(
                matrices(means, horizon, variables), pairs == 0 ? List.of() : matrices(errors, horizon, variables));
    }

    private void compare(double[] hit, double[] calm, int at, double[] means, double[] errors) {
        double sum = 0;
        for (int k = 0; k < hit.length; k++) {
            sum += hit[k] - calm[k];
        }
        means[at] = sum / hit.length;
        double squares = 0;
        for (int k = 0; k < pairs; k++) {
            double gap = (hit[k] - calm[k] + (hit[pairs + k] - calm[pairs + k])) / 2 - means[at];
            squares += gap * gap;
        }
        errors[at] = Math.sqrt(squares / (pairs * (pairs - 1.0)));
    }

    private static List<Matrix> matrices(double[][] byImpulse, int horizon, Selection variables) {
        return Arrays.stream(byImpulse)
                .map(values -> Matrix.wrap(horizon, variables.size(), values))
                .toList();
    }

    private static double[][] spread(double[] values, int members) {
        return plus(new double[values.length][members], values);
    }

    private static double[][] plus(double[][] rows, double[] added) {
        return IntStream.range(0, rows.length)
                .mapToObj(i ->
                        Arrays.stream(rows[i]).map(value -> value + added[i]).toArray())
                .toArray(double[][]::new);
    }

    /** Each period's shocks for all members. The second half mirrors the first. */
    private final class Draws {
        private final Matrix factor;
        private final RandomStream random =
                new RandomStream(request.context().seed().derive("responses"));
        private final double[][] shocks;

        Draws(Solution solution, int members) {
            factor = Paths.impulses(solution);
            shocks = new double[factor.rows()][members];
        }

        double[][] next() {
            for (int k = 0; k < pairs; k++) {
                double[] drawn = Dense.times(factor, random.normals(factor.columns()));
                for (int i = 0; i < drawn.length; i++) {
                    shocks[i][k] = drawn[i];
                    shocks[i][pairs + k] = -drawn[i];
                }
            }
            return shocks;
        }
    }

    /** Economies that move side by side. */
    private static final class Group {
        private final Solution solution;
        private final Selection variables;
        private final int members;
        private final double[][] levels;
        private final Divergence divergence;
        private double[][] states;
        private double[][] next;
        private int period;

        Group(Solution solution, Selection variables, double[][] states, int members) {
            this.solution = solution;
            this.variables = variables;
            this.states = states;
            this.members = members;
            divergence = new Divergence(solution, states.length);
            next = new double[states.length][members];
            levels = new double[variables.size()][members];
        }

        Group copy() {
            Group copy = new Group(solution, variables, plus(states, new double[states.length]), members);
            copy.period = period;
            return copy;
        }

        void step(Solution.Swarm swarm, double[][] shocks) {
            swarm.step(states, shocks, next, levels, members);
            double[][] used = states;
            states = next;
            next = used;
            period++;
            for (int i = 0; i < states.length; i++) {
                int member = furthest(states[i]);
                if (divergence.explodes(i, states[i][member])) {
                    throw explosion(member, shocks);
                }
            }
            for (double[] values : levels) {
                if (!Paths.isFinite(values)) {
                    throw explosion(furthest(values), shocks);
                }
            }
        }

        /** Repeats one member's last step, for the levels of all variables. */
        private NoAnswerException explosion(int member, double[][] shocks) {
            double[] all = new double[solution.variables().size()];
            solution.step(ofMember(next, member), ofMember(shocks, member), new double[states.length], all);
            return Paths.explosion(solution, all, period, "path behind the responses");
        }

        private static double[] ofMember(double[][] rows, int member) {
            return Arrays.stream(rows).mapToDouble(row -> row[member]).toArray();
        }

        /** The member whose value is NaN, or else furthest from zero. */
        private static int furthest(double[] values) {
            int furthest = 0;
            for (int k = 1; k < values.length; k++) {
                furthest = Math.abs(values[k]) > Math.abs(values[furthest]) || Double.isNaN(values[k]) ? k : furthest;
            }
            return furthest;
        }
    }
}
