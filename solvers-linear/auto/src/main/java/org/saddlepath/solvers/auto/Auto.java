package org.saddlepath.solvers.auto;

import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;

/** The default solver. Only the exact method can reject a model, so the fast one changes no verdict. */
public final class Auto implements Method<Solver> {
    private static final Option<Solver> FAST =
            Option.of("fast", OptionType.method(Solver.class), "cyclic-reduction", "The solver that is tried first.");
    private static final Option<Solver> EXACT = Option.of(
            "exact", OptionType.method(Solver.class), "klein", "The solver that decides when the fast one declines.");

    @Override
    public Description<Solver> describe() {
        return Description.of(
                        Solver.class,
                        "auto",
                        "First order: the fast solver's answer if it is certified accurate, stable and unique;"
                                + " otherwise the exact solver's")
                .withOptions(FAST, EXACT)
                .withEquations("""
                        For A y(-1) + B y + C E y(+1) = 0, the rule y = P y(-1) is the stable solution of A + B P + C P² = 0""")
                .withLiterature(
                        "Bini and Meini (1996), SIAM Journal on Matrix Analysis and Applications",
                        "Klein (2000), Journal of Economic Dynamics and Control");
    }

    @Override
    public Solver create(Options options, Context context) {
        return new Pair(linear(FAST, options), linear(EXACT, options));
    }

    private static Solver linear(Option<Solver> option, Options options) {
        Solver solver = options.get(option);
        if (!solver.isLinear()) {
            throw new InputException(
                    options.location(option),
                    "'" + option.name() + "' must be a first-order solver, so that both solvers give the same rule.");
        }
        return solver;
    }

    private record Pair(Solver fast, Solver exact) implements Solver {
        @Override
        public Workspace open(EquilibriumModel model) {
            return new SecondOpinion(model, fast.open(model), exact);
        }

        @Override
        public boolean isLinear() {
            return true;
        }
    }

    private static final class SecondOpinion implements Solver.Workspace {
        private final EquilibriumModel model;
        private final Solver.Workspace fast;
        private final Solver exactSolver;
        private Solver.@Nullable Workspace exact;

        SecondOpinion(EquilibriumModel model, Solver.Workspace fast, Solver exactSolver) {
            this.model = model;
            this.fast = fast;
            this.exactSolver = exactSolver;
        }

        @Override
        public Outcome<Solution> solve(double[] parameters) {
            Outcome<Solution> answer = fast.solve(parameters);
            if (answer.isAccepted()) {
                return answer;
            }
            if (exact == null) {
                exact = exactSolver.open(model);
            }
            return exact.solve(parameters);
        }
    }
}
