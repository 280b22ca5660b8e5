package org.saddlepath.analysis;

import java.util.List;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;

/** The deterministic steady state. It needs no solver. */
public final class Steady extends Analysis {
    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "steady", "The deterministic steady state.")
                .withOptions(Request.VARIABLES, Uncertainty.LEVEL, Uncertainty.DRAWS)
                .withNeeds(Need.EQUILIBRIUM_MODEL);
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
        Result.Builder result = bands.result();
        bands.get(0).putElements(result, List.of("values"), variables.names());
        Table table = Display.byVariable("values", "Steady state", variables.names())
                .withNote(bands.note().strip());
        return result.table(bands.get(0).addTo(table, List.of("value"))).build();
    }
}
