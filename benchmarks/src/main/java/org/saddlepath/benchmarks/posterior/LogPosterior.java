package org.saddlepath.benchmarks.posterior;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.saddlepath.api.Seed;
import org.saddlepath.numerics.estimation.Criterion;

/** One log-posterior (steady state, solution, filter and prior), at another parameter vector each call. */
@State(Scope.Thread)
public class LogPosterior {
    @Param
    public Workload workload = Workload.STATIONARY;

    private ToDoubleFunction<double[]> posterior = point -> Double.NaN;
    private List<double[]> points = List.of();
    private int next;

    @Setup
    public void load() {
        Criterion criterion = Criterion.posterior(workload.problem(), new Seed(1));
        posterior = criterion.open();
        points = Workload.points(criterion);
    }

    @Benchmark
    public double evaluate() {
        next = (next + 1) % points.size();
        return posterior.applyAsDouble(points.get(next));
    }
}
