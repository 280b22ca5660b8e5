package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;

/** The equations with time left out, at the steady state or, to help find one, where the search for it starts. */
public final class Residuals extends Analysis {
    private enum Point {
        STEADY,
        INITIAL
    }

    private static final Option<Point> AT = Option.optional(
            "at",
            OptionType.oneOf(Point.class),
            "Where to evaluate; by default the steady state, or the initial values if none is found.");

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "residuals", "The static residual of each equation")
                .withOptions(AT)
                .withNeeds(Need.EQUILIBRIUM_MODEL)
                .withEquations("f(y, y, y, 0), for the model E f(y(-1), y, y(+1), e) = 0");
    }

    @Override
    Result run(Request request) {
        EquilibriumModel model = request.problem().equilibriumModel();
        EquilibriumModel.Workspace equations = model.open();
        double[] parameters = request.problem().parameters();
        Optional<Point> asked = request.options().find(AT);
        boolean initial = asked.isPresent()
                ? asked.get() == Point.INITIAL
                : !equations.steadyState(parameters).isAccepted();
        if (initial && asked.isEmpty()) {
            request.context().monitor().warn("No steady state was found, so the residuals are at the initial values.");
        }
        SteadyState point =
                (initial ? equations.initialValues(parameters) : equations.steadyState(parameters)).orThrow();
        double[] all = new double[model.variables().size()];
        equations.residuals(point, point.point(model.shocks().size()), all);

        double[] residuals = Arrays.copyOf(all, model.variables().declared());
        List<String> names = model.equationNames().subList(0, residuals.length);
        return Result.builder()
                .put("at", initial ? "initial" : "steady")
                .put("equations", names)
                .put("residuals", residuals)
                .put("largest", Dense.maxAbs(Dense.column(residuals)))
                .table(Table.of("residuals", "Residuals at the " + (initial ? "initial values" : "steady state"))
                        .with("equation", names)
                        .with("residual", residuals)
                        .withNote("Left side less right side. A missing residual is not a finite number."))
                .build();
    }
}
