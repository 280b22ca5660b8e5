package org.saddlepath.analysis;

import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.solve.Solution;

/** What an impulse is, and which responses are summed over time. */
final class Impulses {
    /** What an impulse is measured in. */
    enum Unit {
        STANDARD_DEVIATION,
        UNIT
    }

    static final Option<Unit> IMPULSE = Option.of(
            "impulse",
            OptionType.oneOf(Unit.class),
            "standard-deviation",
            "A standard deviation of the orthogonalised shock, or a unit of the shock alone, which gives moving-average weights.");
    static final Option<List<String>> CUMULATIVE = Option.optional(
            "cumulative",
            OptionType.listOf(OptionType.text()),
            "The variables whose responses are summed over time, or true for all; the sum for a growth rate is its level.");

    private final boolean units;
    private final List<String> summed;
    private final Selection variables;

    Impulses(Request request, Selection variables) {
        this.units = request.options().get(IMPULSE) == Unit.UNIT;
        this.summed = check(request, variables);
        this.variables = variables;
    }

    /** Returns the variables to sum. */
    static List<String> check(Request request, Selection variables) {
        Options options = request.options();
        List<String> named = options.find(CUMULATIVE).orElse(List.of());
        List<String> summed =
                named.equals(List.of("true")) ? variables.names() : named.equals(List.of("false")) ? List.of() : named;
        summed.forEach(
                name -> Selection.indexOf(name, "reported variable", variables.names(), options.location(CUMULATIVE)));
        return summed;
    }

    /** A column for each shock. */
    Matrix of(Solution solution) {
        return units ? Matrix.identity(solution.shocks().size()) : Paths.impulses(solution);
    }

    /** From responses with a row for each period and a column for each reported variable. */
    Figure reported(Matrix responses) {
        if (summed.isEmpty()) {
            return Figure.of(responses);
        }
        double[] values = responses.toArray();
        int width = variables.size();
        for (int column :
                summed.stream().distinct().mapToInt(variables.names()::indexOf).toArray()) {
            for (int cell = width + column; cell < values.length; cell += width) {
                values[cell] += values[cell - width];
            }
        }
        return Figure.of(Matrix.wrap(responses.rows(), width, values));
    }

    boolean sums() {
        return !summed.isEmpty();
    }

    String inWords(double size) {
        String unit = units ? "unit" : "standard deviation";
        return size == 1 ? "one " + unit : Display.number(size) + " " + unit + "s";
    }

    /** With a leading space, or empty. */
    String note() {
        return summed.isEmpty() ? "" : " Summed over time for " + String.join(", ", summed) + ".";
    }
}
