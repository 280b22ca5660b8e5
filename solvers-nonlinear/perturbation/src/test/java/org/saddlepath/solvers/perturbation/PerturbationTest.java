package org.saddlepath.solvers.perturbation;

import java.util.Map;
import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class PerturbationTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new Perturbation();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("order", 3, "pruning", true);
    }
}
