package org.saddlepath.solvers.klein;

import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class KleinTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new Klein();
    }
}
