package org.saddlepath.benchmarks.kalman;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.benchmarks.posterior.Workload;

/** The Smets-Wouters likelihood from the solved model, the stationary start included. */
@State(Scope.Thread)
public class FilterAlone {
    final Problem problem = Workload.STATIONARY.problem();
    final StateSpace space = problem.stateSpaces().apply(problem.parameters()).orThrow();
    private final Filter.Workspace filter = problem.filter().open(problem.observations());

    @Benchmark
    public double likelihood() {
        return filter.likelihood(space, new Seed(1)).orThrow().total();
    }
}
