package org.saddlepath.solvers.auto;

import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class AutoTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new Auto();
    }
}
