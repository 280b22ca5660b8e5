package org.saddlepath.estimators.moments.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.model.Formulas;

/** A formula in dated series, such as {@code log(y / y(-1))}. */
public final class SeriesFormula {
    /** The formula as a constant plus a multiple of each input. */
    public record Linear(double constant, double[] slopes) {}

    private final Setting text;
    private final List<Dated> inputs;

    /** Empty for a lone series, which needs no compiling. */
    private final Optional<Formulas> compiled;

    public SeriesFormula(Setting text, FormulaCompiler compiler) {
        this.text = text;
        List<String> names = compiler.names(List.of(text));
        inputs = names.stream().map(Dated::of).toList();
        compiled = names.equals(List.of(text.toString()))
                ? Optional.empty()
                : Optional.of(compiler.compile(List.of(text), names, Map.of()));
    }

    public Setting text() {
        return text;
    }

    public List<Dated> inputs() {
        return inputs;
    }

    /** A fresh array of values, missing where an input is. A value that is not finite otherwise is rejected. */
    public Outcome<double[]> in(Dataset data) {
        double[][] columns = inputs.stream().map(input -> input.in(data)).toArray(double[][]::new);
        if (compiled.isEmpty()) {
            return Outcome.of(columns[0]);
        }
        Formulas.Workspace workspace = compiled.get().open(all());
        double[] row = new double[columns.length];
        double[] value = new double[1];
        double[] values = new double[data.periods()];
        workspace.fix(row);
        for (int t = 0; t < values.length; t++) {
            boolean missing = false;
            for (int j = 0; j < row.length; j++) {
                row[j] = columns[j][t];
                missing |= Double.isNaN(row[j]);
            }
            workspace.evaluate(row, value);
            values[t] = missing ? Double.NaN : value[0];
            if (!missing && !Double.isFinite(value[0])) {
                String date = data.dates().label(t);
                return Outcome.rejected("formula not finite", () -> "'" + text + "' has no value at " + date + ".");
            }
        }
        return Outcome.of(values);
    }

    /** Empty unless the formula is linear in its inputs. */
    public Optional<Linear> linear() {
        if (compiled.isEmpty()) {
            return Optional.of(new Linear(0, new double[] {1}));
        }
        Formulas slopes = compiled.get().derivatives(all());
        double[] zeros = new double[inputs.size()];
        Linear linear = new Linear(Written.values(compiled.get(), zeros)[0], Written.values(slopes, zeros));
        boolean constant =
                Arrays.stream(all()).noneMatch(i -> Arrays.stream(all()).anyMatch(j -> slopes.uses(i, j)));
        // A comparison such as y > 0 has no slope anywhere, and is not linear.
        return constant && Arrays.stream(linear.slopes()).allMatch(slope -> slope != 0) && holds(linear)
                ? Optional.of(linear)
                : Optional.empty();
    }

    private boolean holds(Linear linear) {
        for (double scale : new double[] {-1e3, 1e3}) {
            double[] probe =
                    Arrays.stream(all()).mapToDouble(j -> scale * (j + 1)).toArray();
            double expected = linear.constant()
                    + Arrays.stream(all())
                            .mapToDouble(j -> linear.slopes()[j] * probe[j])
                            .sum();
            if (!(Math.abs(Written.values(compiled.orElseThrow(), probe)[0] - expected)
                    <= 1e-9 * (1 + Math.abs(expected)))) {
                return false;
            }
        }
        return true;
    }

    private int[] all() {
        return IntStream.range(0, inputs.size()).toArray();
    }
}
