package org.saddlepath.solvers.perfectforesight;

import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class PerfectForesightTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new PerfectForesight();
    }
}
