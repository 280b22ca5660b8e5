package org.saddlepath.numerics.firstorder;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.algebra.GeneralizedSchur;
import org.saddlepath.numerics.algebra.Root;

/**
 * The roots of a linearised model, and Blanchard and Kahn's conditions on them.
 *
 * @param values one for each state and each forward variable, by rising modulus; some may be zero or infinite
 * @param forward how many variables appear with a lead, which is how many roots must be unstable
 * @param failure the reason why there is no unique stable solution, if there is none
 */
public record Roots(List<Root> values, int forward, Optional<String> failure) {
    /** Beyond this modulus a root is the inverse of rounding error. */
    private static final double INFINITE = 1e12;

    public Roots {
        values = List.copyOf(values);
    }

    /** Whether a root counts as stable, as a unit root does. */
    public static boolean isStable(Root root) {
        return root.modulus() <= LinearSolution.STABILITY_LIMIT;
    }

    public int unstable() {
        return (int) values.stream().filter(root -> !isStable(root)).count();
    }

    static Roots of(Quadratic quadratic) {
        Quadratic.Pencil pencil = quadratic.pencil();
        GeneralizedSchur form = GeneralizedSchur.of(pencil.now(), pencil.next(), Roots::isStable);
        List<Root> values = form.roots().stream()
                .map(root -> root.modulus() > INFINITE ? new Root(Double.POSITIVE_INFINITY, 0) : root)
                .sorted(Comparator.comparingDouble(Root::modulus))
                .toList();
        return new Roots(values, quadratic.forward(), failure(form, quadratic.states()));
    }

    private static Optional<String> failure(GeneralizedSchur form, int states) {
        if (form.chosen() != states) {
            return Optional.of(form.chosen() > states ? Solver.INDETERMINATE : Solver.EXPLOSIVE);
        }
        Matrix reached = Dense.part(form.z(), 0, 0, states, states);
        boolean spans = Decompositions.inverse(reached)
                .filter(inverse -> Dense.maxAbs(inverse) <= FirstOrder.LARGEST_RULE)
                .isPresent();
        return spans ? Optional.empty() : Optional.of(FirstOrder.RANK_FAILURE);
    }
}
