package org.saddlepath.plugins.example;

import org.saddlepath.api.Method;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.testkit.SolverContract;

class LogarithmicReductionTest extends SolverContract {
    @Override
    protected Method<Solver> method() {
        return new LogarithmicReduction();
    }
}
