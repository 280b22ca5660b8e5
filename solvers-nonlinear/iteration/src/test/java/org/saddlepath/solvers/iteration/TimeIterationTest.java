package org.saddlepath.solvers.iteration;

import java.util.Map;
import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class TimeIterationTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new TimeIteration();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("start", "klein", "points", 4);
    }
}
