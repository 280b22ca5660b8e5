package org.saddlepath.solvers.uhlig;

import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class UhligTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new Uhlig();
    }
}
