package org.saddlepath.numerics.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.Context;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.api.estimate.Optimizer.Objective;
import org.saddlepath.api.estimate.Optimizer.Optimum;
import org.saddlepath.numerics.estimation.Criterion;

/** Runs an optimiser on a criterion from a start that has a value, with whatever guidance the model gives. */
public final class Search {
    private static final int CANDIDATES = 25;

    /** Equivalent points differ in the criterion by no more than this. */
    private static final double EQUAL = 1e-6;

    private static final int MOST_RESCALINGS = 3;

    private Search() {}

    public static Optimum maximize(Criterion criterion, Optimizer optimizer, Context context) {
        return normalized(criterion, inOwnUnits(criterion, optimizer, start(criterion, context), context));
    }

    /** A search that ends where the parameters have other units may have left one behind, and so goes on from there. */
    @SuppressWarnings("ReferenceEquality") // An objective whose scales suit is returned itself.
    public static Optimum inOwnUnits(Objective given, Optimizer optimizer, double[] start, Context context) {
        Objective objective = Scales.suited(given, start, context.executor());
        Optimum found = optimizer.maximize(objective, start);
        for (int round = 0; round < MOST_RESCALINGS; round++) {
            Objective rescaled = Scales.suited(objective, found.point(), context.executor());
            if (rescaled == objective) {
                break;
            }
            objective = rescaled;
            Optimum next = optimizer.maximize(objective, found.point());
            if (found.converged() && next.value() < found.value() + EQUAL) {
                return found.after(next.evaluations());
            }
            found = next.after(found.evaluations());
        }
        return found;
    }

    /**
     * A guide's best start, unless there is an earlier estimate. If the model rejects the initial values, another of its
     * starts or a random one, with a warning.
     */
    private static double[] start(Criterion criterion, Context context) {
        ToDoubleFunction<double[]> function = criterion.open();
        Supplier<Optional<double[]>> offered = () -> criterion.otherStarts().stream()
                .filter(other -> Double.isFinite(function.applyAsDouble(other)))
                .findFirst();
        boolean guided = criterion.problem().model() instanceof SearchGuide
                && criterion.problem().estimate().isEmpty();
        Optional<double[]> best = guided ? offered.get() : Optional.empty();
        if (best.isPresent()) {
            return best.get();
        }
        Optional<String> objection = criterion.objectionToStart();
        if (objection.isEmpty()) {
            return criterion.initial();
        }
        double[] start = offered.get()
                .or(() -> new RandomStarts(criterion, context.executor())
                        .bestOf(CANDIDATES, criterion.initial(), context.seed().derive("feasible start")))
                .orElseGet(criterion::start);
        context.monitor()
                .warn("The model rejects the initial values, so the search starts elsewhere. " + objection.get());
        return start;
    }

    /** The model's choice among equivalent points, unless a bound, a prior or a fixed parameter tells them apart. */
    private static Optimum normalized(Criterion criterion, Optimum found) {
        if (!(criterion.problem().model() instanceof SearchGuide guide)) {
            return found;
        }
        double[] point = criterion.pick(guide.normalized(criterion.complete(found.point())));
        boolean equivalent = Arrays.equals(point, found.point())
                || Math.abs(criterion.open().applyAsDouble(point) - found.value()) < EQUAL;
        List<Optimum> others = found.others().stream()
                .map(other -> normalized(criterion, other))
                .filter(other -> !isSame(criterion, other.point(), point))
                .toList();
        return new Optimum(
                equivalent ? point : found.point(), found.value(), found.converged(), found.evaluations(), others);
    }

    private static boolean isSame(Criterion criterion, double[] one, double[] other) {
        for (int i = 0; i < one.length; i++) {
            if (Math.abs(one[i] - other[i]) > 1e-3 * criterion.scale(i)) {
                return false;
            }
        }
        return true;
    }
}
