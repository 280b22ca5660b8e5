package org.saddlepath.solvers.projection;

import java.util.Map;
import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class ChebyshevTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new Chebyshev();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("start", "klein");
    }
}
