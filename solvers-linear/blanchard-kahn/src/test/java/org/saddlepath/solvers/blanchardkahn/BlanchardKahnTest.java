package org.saddlepath.solvers.blanchardkahn;

import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class BlanchardKahnTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new BlanchardKahn();
    }
}
