package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;

/** The coefficients of a linear decision rule, and the roots of its states. */
public final class Policy extends Analysis {
    private static final Pattern LAGGED = Pattern.compile("(.*)\\(-?(\\d{1,6})\\)");

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "policy", "The linear decision rules and their roots.")
                .withOptions(Request.VARIABLES, Uncertainty.LEVEL, Uncertainty.DRAWS)
                .withNeeds(Need.LINEAR_SOLUTION);
    }

    @Override
    Result run(Request request) {
        LinearSolution point = request.linear(request.solution());
        Selection variables = request.variables(point.variables());
        Bands bands = request.bands(point, solution -> figures(request.linear(solution), variables));
        List<String> arguments = Stream.concat(
                        Arrays.stream(point.states())
                                .mapToObj(state ->
                                        lagged(point.variables().names().get(state))),
                        point.shocks().stream())
                .toList();
        Banded roots = bands.get(2).within(0, Double.POSITIVE_INFINITY);

        Result.Builder result = bands.result();
        bands.get(0).putElements(result, List.of("steady"), variables.names());
        bands.get(1).putCells(result, List.of("rules"), variables.names(), arguments);
        roots.putColumns(result, List.of("roots"), List.of("moduli"));
        Banded steady = bands.get(0).map(Dense::transpose);
        Banded slopes = bands.get(1).map(Dense::transpose);
        Banded both = new Banded(
                Dense.above(steady.value(), slopes.value()),
                steady.band()
                        .flatMap(top -> slopes.band()
                                .map(rest -> new Banded.Interval(
                                        Dense.above(top.lower(), rest.lower()),
                                        Dense.above(top.upper(), rest.upper())))));
        Table rules = Table.of("rules", "Decision rules")
                .with(
                        "term",
                        Stream.concat(Stream.of("steady state"), arguments.stream())
                                .toList())
                .withNote("Each variable is its steady state, plus these multiples of the states' deviations and of the"
                        + " shocks in their own units." + bands.note());
        Table moduli = Table.of("roots", "Roots of the states").with("root", Display.labels(1, point.states().length));
        return result.table(Display.fitted(both.addTo(rules, variables.names())))
                .table(Display.fittedPaths(roots.addTo(moduli, List.of("modulus"))))
                .build();
    }

    private static List<Figure> figures(LinearSolution rule, Selection variables) {
        return List.of(
                Figure.of(variables.pick(rule.steadyState().values())),
                Figure.of(Dense.rows(Dense.beside(rule.onStates(), rule.onShocks()), variables.indices())),
                Figure.of(LinearProcess.moduli(rule.stateTransition())));
    }

    /** The lag of the auxiliary variable {@code k(-1)} is {@code k(-2)}. */
    private static String lagged(String state) {
        Matcher auxiliary = LAGGED.matcher(state);
        return auxiliary.matches()
                ? auxiliary.group(1) + "(-" + (Integer.parseInt(auxiliary.group(2)) + 1) + ")"
                : state + "(-1)";
    }
}
