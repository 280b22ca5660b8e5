package org.saddlepath.solvers.sims;

import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class SimsTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new Sims();
    }
}
