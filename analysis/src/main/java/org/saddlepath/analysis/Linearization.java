package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Sparsity;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;

/** The equations to first order around the steady state, as the linear solvers receive them. */
public final class Linearization extends Analysis {
    private static final Option<Boolean> LOGS = Option.of(
            "logs", OptionType.flag(), false, "Use log deviations for the variables whose steady state is positive.");

    /** A steady state below this is zero but for rounding, and has no log. */
    private static final double POSITIVE = 1e-8;

    private static final int MOST_ROWS_SHOWN = 200;

    private record Term(int equation, String name, double coefficient) {}

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "linearize", "The coefficients of the linearised or log-linearised equations")
                .withOptions(LOGS)
                .withNeeds(Need.EQUILIBRIUM_MODEL)
                .withEquations("""
                        A y(-1) + B y + C E y(+1) + D e = 0, in deviations from the steady state
                        The matrices are the derivatives of f(y(-1), y, y(+1), e); in logs, times the steady state""")
                .withLiterature("DeJong and Dave (2011), Structural Macroeconometrics, chapter 2");
    }

    @Override
    Result run(Request request) {
        EquilibriumModel model = request.problem().equilibriumModel();
        EquilibriumModel.Workspace equations = model.open();
        SteadyState steady =
                equations.steadyState(request.problem().parameters()).orThrow();
        double[] point = steady.point(model.shocks().size());
        Sparsity sparsity = model.sparsity(1);
        double[] slopes = new double[sparsity.size()];
        equations.derivatives(1, steady, point, slopes);
        List<String> names = model.variables().names();
        boolean[] logs = new boolean[point.length];
        for (int k = 0; k < 3 * names.size() && request.options().get(LOGS); k++) {
            logs[k] = point[k] > POSITIVE
                    && !model.shocks()
                            .contains(Dated.of(names.get(k % names.size())).name());
        }
        List<Term> terms = IntStream.range(0, slopes.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(k -> sparsity.equations()[k])
                        .thenComparingInt(k -> sparsity.arguments()[k]))
                .map(k -> {
                    int argument = sparsity.arguments()[k];
                    double unit = logs[argument] ? point[argument] : 1;
                    return new Term(sparsity.equations()[k], name(model, argument), unit * slopes[k]);
                })
                .toList();
        List<String> logged = IntStream.range(0, names.size())
                .filter(i -> logs[i])
                .mapToObj(i -> Dated.of(names.get(i)).name())
                .distinct()
                .toList();
        return report(model, terms, logged);
    }

    private static String name(EquilibriumModel model, int argument) {
        int n = model.variables().size();
        return argument < 3 * n
                ? Dated.of(model.variables().names().get(argument % n)).shifted(argument / n - 1)
                : model.shocks().get(argument - 3 * n);
    }

    private static Result report(EquilibriumModel model, List<Term> all, List<String> logged) {
        List<String> equations = model.equationNames();
        List<Map<String, Double>> rows = new ArrayList<>();
        equations.forEach(equation -> rows.add(new LinkedHashMap<>()));
        all.forEach(term -> rows.get(term.equation()).merge(term.name(), term.coefficient(), Double::sum));
        // The definition of an auxiliary lead or lag has one name on both sides, and says nothing.
        int[] kept = IntStream.range(0, rows.size())
                .filter(k -> k < model.variables().declared()
                        || rows.get(k).values().stream().anyMatch(coefficient -> coefficient != 0))
                .toArray();
        List<Term> terms = IntStream.of(kept)
                .boxed()
                .flatMap(k -> rows.get(k).entrySet().stream().map(term -> new Term(k, term.getKey(), term.getValue())))
                .toList();
        Table table = Table.of("coefficients", "Linearised equations")
                .with(
                        "equation",
                        terms.stream()
                                .map(term -> equations.get(term.equation()))
                                .toList())
                .with("term", terms.stream().map(Term::name).toList())
                .with(
                        "coefficient",
                        terms.stream().mapToDouble(Term::coefficient).toArray())
                .withNote("Each equation, as its left side less its right, is the sum of its terms and equals zero."
                        + " Terms are deviations from the steady state"
                        + (logged.isEmpty() ? "." : ", in logs for " + String.join(", ", logged) + "."));
        return Result.builder()
                .put("equations", IntStream.of(kept).mapToObj(equations::get).toList())
                .put("coefficients", IntStream.of(kept).mapToObj(rows::get).toList())
                .put("logs", logged)
                .table(terms.size() > MOST_ROWS_SHOWN ? table.asDetail() : table)
                .build();
    }
}
