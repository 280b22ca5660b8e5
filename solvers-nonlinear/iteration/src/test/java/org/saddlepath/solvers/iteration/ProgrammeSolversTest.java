package org.saddlepath.solvers.iteration;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.LinearModel;
import org.saddlepath.plugins.testkit.MethodContract;

/** The solver contract's models have no programme, so the answers of these solvers are tested with whole studies. */
class ProgrammeSolversTest {
    abstract static class Contract extends MethodContract<Solver> {
        @Override
        protected Map<String, Object> options() {
            return Map.of("start", "klein");
        }

        @Test
        void refusesAModelWithoutAProgramme() {
            assertThatThrownBy(() -> create().open(LinearModel.of("x", "e", "", "x - 0.5*x(-1) - e")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(method().describe().name(), "'programme'");
        }
    }

    @Nested
    class Values extends Contract {
        @Override
        protected Method<Solver> method() {
            return new ValueIteration();
        }
    }

    @Nested
    class Policies extends Contract {
        @Override
        protected Method<Solver> method() {
            return new PolicyIteration();
        }
    }

    @Nested
    class Endogenous extends Contract {
        @Override
        protected Method<Solver> method() {
            return new EndogenousGrid();
        }
    }
}
