package org.saddlepath.numerics.global;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Context;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.approximation.Basis;

/**
 * Fits the core to the equilibrium conditions, from the first-order solution. If that fails on a box, it tilts the
 * domain, or else solves
 * a smaller economy first, with a narrower domain and smaller shocks, and lets it grow.
 */
public final class Collocation implements GlobalWorkspace.Scheme {
    private static final double SMALLEST_GROWTH = 1.0 / 8;

    /** The last resort is this share of the default ranges: three standard deviations at the usual width. */
    private static final double NARROWER = 2.0 / 3;

    /** Turns guessed values at the nodes into a rule. */
    @FunctionalInterface
    public interface Algorithm {
        Outcome<double[][]> solve(Grid grid, double[][] values);
    }

    private final Function<List<Optional<double[]>>, Basis> bases;
    private final Algorithm algorithm;
    private final Executor executor;
    private @Nullable Basis kept;
    private double[][] keptKnots = {};

    private Collocation(Function<List<Optional<double[]>>, Basis> bases, Algorithm algorithm, Executor executor) {
        this.bases = bases;
        this.algorithm = algorithm;
        this.executor = executor;
    }

    /** {@code bases} makes the basis from the states of the Markov chain on each axis that has one. */
    public static Solver.Workspace open(
            Settings settings, Context context, Function<List<Optional<double[]>>, Basis> bases, Algorithm algorithm) {
        return new GlobalWorkspace(settings, context, new Collocation(bases, algorithm, context.executor()));
    }

    @Override
    public Outcome<Policy> solve(Economy economy, Optional<Policy> earlier) {
        FirstGuess linear = new FirstGuess(economy);
        Outcome<FittedPolicy> direct = attempt(
                economy,
                earlier.orElse(null) instanceof FittedPolicy known ? extended(known, economy, linear) : linear::at);
        if (!(direct instanceof Outcome.Rejected<FittedPolicy> failure)
                || failure.reason().equals(GlobalWorkspace.OUT_OF_STEPS)
                || earlier.isPresent()) {
            return direct.map(policy -> policy);
        }
        Optional<Economy> tilted = Domains.tilted(economy).map(economy::on);
        Economy best = tilted.orElse(economy);
        Economy narrow = best.on(best.domain().shrunk(NARROWER, false));
        return tilted.flatMap(this::fromLinear)
                .or(() -> grown(best))
                .or(() -> Arrays.equals(narrow.domain().lower(), best.domain().lower())
                        ? Optional.empty()
                        : grown(narrow))
                .map(Outcome::of)
                .orElse(direct)
                .map(policy -> policy);
    }

    private Optional<FittedPolicy> fromLinear(Economy economy) {
        return attempt(economy, new FirstGuess(economy)::at) instanceof Outcome.Accepted<FittedPolicy> solved
                ? Optional.of(solved.value())
                : Optional.empty();
    }

    private Optional<FittedPolicy> grown(Economy economy) {
        double[] centre = Arrays.stream(economy.structure().core)
                .mapToDouble(economy.units()::centre)
                .toArray();
        UnaryOperator<double[]> known = new FirstGuess(economy)::at;
        double reached = 0;
        for (double growth = 0.25; growth >= SMALLEST_GROWTH; ) {
            double share = Math.min(1, reached + growth);
            double ratio = reached == 0 ? share : share / reached;
            Outcome<FittedPolicy> outcome =
                    attempt(share == 1 ? economy : economy.shrunk(share), known.andThen(core -> {
                        Arrays.setAll(core, j -> centre[j] + ratio * (core[j] - centre[j]));
                        return core;
                    })::apply);
            if (!(outcome instanceof Outcome.Accepted<FittedPolicy> solved)) {
                growth /= 2;
            } else if (share == 1) {
                return Optional.of(solved.value());
            } else {
                Basis.Cursor cursor = solved.value().basis().open();
                known = coordinates -> solved.value().evaluate(cursor, coordinates, new double[centre.length]);
                reached = share;
            }
        }
        return Optional.empty();
    }

    /** A rule from a narrower domain, continued beyond it with the first-order slopes. */
    private static UnaryOperator<double[]> extended(FittedPolicy known, Economy economy, FirstGuess linear) {
        Domain narrow = known.economy().domain();
        Domain wide = economy.domain();
        Basis.Cursor cursor = known.basis().open();
        return coordinates -> {
            double[] inside = FittedPolicy.clamped(translated(coordinates, wide, narrow));
            double[] core = known.evaluate(cursor, inside, new double[known.rule().length]);
            double[] far = linear.at(coordinates);
            double[] near = linear.at(translated(inside, narrow, wide));
            Arrays.setAll(core, j -> core[j] + far[j] - near[j]);
            return core;
        };
    }

    private static double[] translated(double[] coordinates, Domain from, Domain to) {
        return to.locate(from.scaled(coordinates), new double[coordinates.length]);
    }

    private Outcome<FittedPolicy> attempt(Economy economy, UnaryOperator<double[]> guess) {
        Basis basis = basis(economy);
        double[][] values = Arrays.stream(basis.nodes()).map(guess).toArray(double[][]::new);
        return algorithm
                .solve(new Grid(economy, basis, executor), values)
                .map(rule -> new FittedPolicy(economy, basis, rule));
    }

    private Basis basis(Economy economy) {
        List<Optional<double[]>> chains = IntStream.range(0, economy.structure().dimension())
                .mapToObj(economy::chainKnots)
                .toList();
        double[][] knots =
                chains.stream().map(chain -> chain.orElse(new double[0])).toArray(double[][]::new);
        if (kept == null || !Arrays.deepEquals(knots, keptKnots)) {
            kept = bases.apply(chains);
            keptKnots = knots;
        }
        return kept;
    }
}
