package org.saddlepath.solvers.cyclicreduction;

import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class CyclicReductionTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new CyclicReduction();
    }
}
