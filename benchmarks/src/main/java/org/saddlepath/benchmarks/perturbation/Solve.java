package org.saddlepath.benchmarks.perturbation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.saddlepath.api.Context;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.plugins.host.Installation;

/** One solution from the parameters up (steady state, derivatives and every order), at another habit each call. */
@State(Scope.Thread)
public class Solve {
    static final Path MODEL = Path.of("examples/perturbation/new-keynesian.mod");

    /** Call k has the habit 0.6 + 0.001 (k mod POINTS). */
    static final int POINTS = 20;

    @Param({"2", "3"})
    public int order = 2;

    private final Context context = Context.of(Installation.load(List.of()).catalog());
    private final EquilibriumModel model =
            (EquilibriumModel) context.create(Model.class, Map.of("name", "mod", "file", MODEL));
    private final double[] parameters = model.parameterValues();
    private final int habit = model.parameterNames().indexOf("habit");
    private Solver.Workspace solver = open();
    private int calls;

    @Setup
    public void load() {
        solver = open();
    }

    @Benchmark
    public Solution solve() {
        parameters[habit] = 0.6 + 0.001 * (calls++ % POINTS);
        return solver.solve(parameters).orThrow();
    }

    private Solver.Workspace open() {
        return context.create(Solver.class, Map.of("name", "perturbation", "order", order))
                .open(model);
    }
}
