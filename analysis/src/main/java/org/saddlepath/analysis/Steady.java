package org.saddlepath.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.internal.solving.SteadyStateWarning;

/** The deterministic steady state, which needs no solver, and on request the stochastic one. */
public final class Steady extends Analysis {
    private static final Option<Boolean> STOCHASTIC = Option.of(
            "stochastic",
            OptionType.flag(),
            false,
            "Also find where the solver's rule settles when shocks are expected but none comes.");

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "steady", "The deterministic steady state, and on request the stochastic one")
                .withOptions(Request.VARIABLES, STOCHASTIC, Uncertainty.LEVEL, Uncertainty.DRAWS)
                .withNeeds(Need.EQUILIBRIUM_MODEL)
                .withEquations("""
                        The deterministic steady state solves f(ȳ, ȳ, ȳ, 0) = 0
                        The stochastic one solves y = g(y, 0), for the solver's rule g""")
                .withLiterature("Coeurdacier, Rey and Winant (2011), American Economic Review");
    }

    @Override
    Result run(Request request) {
        EquilibriumModel model = request.problem().equilibriumModel();
        Selection variables = request.variables(model.variables());
        Bands bands = Uncertainty.around(request, () -> {
            EquilibriumModel.Workspace equations = model.open();
            return parameters -> equations
                    .steadyState(parameters)
                    .map(steady -> List.of(Figure.of(variables.pick(steady.values()))));
        });
        SteadyStateWarning.give(
                model, request.problem().parameters(), request.context().monitor());
        Result.Builder result = bands.result();
        bands.get(0).putElements(result, List.of("values"), variables.names());
        Table table = Display.byVariable("values", "Steady state", variables.names())
                .withNote(bands.note().strip());
        table = bands.get(0).addTo(table, List.of("value"));
        if (request.options().get(STOCHASTIC)) {
            table = withStochastic(request, result, table);
        }
        return result.table(table).build();
    }

    private static Table withStochastic(Request request, Result.Builder result, Table table) {
        Solution point = request.solution();
        Selection variables = request.variables(point.variables());
        Banded levels = request.bands(
                        point,
                        solution -> List.of(
                                Figure.of(variables.pick(RestPoint.of(solution).levels()))))
                .get(0);
        levels.putElements(result, List.of("stochastic"), variables.names());
        List<String> moving = IntStream.range(0, variables.size())
                .filter(i -> Double.isNaN(levels.value().get(i, 0)))
                .mapToObj(variables.names()::get)
                .toList();
        if (!moving.isEmpty()) {
            request.context()
                    .monitor()
                    .warn("These variables keep moving without shocks, so they have no stochastic steady state: "
                            + String.join(", ", moving) + ".");
        }
        return levels.addTo(table, List.of("stochastic"));
    }
}
