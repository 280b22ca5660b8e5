package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.Bench;

/** What global solvers do, and say, when their default box and basis give no rule. */
class GlobalRescueTest {
    private static final Path HABIT = Path.of("src/test/resources/global/habit.mod");

    private final Bench bench = new Bench();

    @Test
    void solvesStrongHabitsWithDefaultsAndSaysHow() {
        double rescued = investment("smolyak", Map.of());
        assertThat(bench.warnings()).anyMatch(text -> text.contains("total degree"));
        assertThat(bench.notes()).anyMatch(text -> text.contains("ended with the domain {c: ["));
        assertThat(rescued).isCloseTo(investment(Map.of("name", "chebyshev", "width", 2), Map.of()), within(5e-3));
    }

    @Test
    void keepsTheBasisAndWidthThatTheUserChose() {
        assertThatThrownBy(() -> investment(Map.of("name", "smolyak", "level", 3, "width", 4.5), Map.of()))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContainingAll("did not converge", "The domain was {c: [");
    }

    @Test
    void pointsToShocksInPercent() {
        assertThatThrownBy(() -> investment("smolyak", Map.of("stderr e", 1)))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContainingAll("'e'", "divide them by 100");
    }

    @Test
    void refusesAUnitRoot() {
        for (String solver : new String[] {"chebyshev", "time-iteration"}) {
            assertThatThrownBy(() -> investment(solver, Map.of("rho", 1)))
                    .isInstanceOf(NoAnswerException.class)
                    .hasMessageContainingAll("unit root", "'z'", "no ergodic set");
        }
    }

    /** After a shock of 1% at the steady state. */
    private double investment(Object solver, Map<String, Object> parameters) {
        EquilibriumModel model = (EquilibriumModel)
                bench.context().create(Model.class, Map.of("name", "mod", "file", HABIT, "parameters", parameters));
        Solution rule = bench.context()
                .create(Solver.class, solver)
                .open(model)
                .solve(model.parameterValues())
                .orThrow();
        double[] levels = rule.steadyState().values().clone();
        double[] state = rule.state(levels);
        rule.step(state, new double[] {0.01}, state.clone(), levels);
        return levels[2];
    }
}
