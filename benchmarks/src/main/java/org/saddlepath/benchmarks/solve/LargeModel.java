package org.saddlepath.benchmarks.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.saddlepath.api.Context;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.host.Installation;

/** One solve with the default solver. */
@State(Scope.Thread)
public class LargeModel {
    static final Path MODEL = Path.of("benchmarks/models/regions.mod");

    private final Solver.Workspace solver;
    private final double[] parameters;

    public LargeModel() {
        Context context = Context.of(Installation.load(List.of()).catalog());
        Model model = context.create(Model.class, Map.of("name", "mod", "file", MODEL));
        solver = context.create(Solver.class, "auto").open((EquilibriumModel) model);
        parameters = model.parameterValues();
    }

    @Benchmark
    public Solution solve() {
        return solver.solve(parameters).orThrow();
    }
}
