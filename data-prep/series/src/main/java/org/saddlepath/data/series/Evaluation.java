package org.saddlepath.data.series;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.numerics.internal.files.ColumnNames;

/** Evaluates formulas on just the rows that they need, so that a value far outside the sample can do no harm. */
final class Evaluation {
    private final Dataset table;
    private final Rows sample;
    private final Set<String> seriesNames;
    private final IdentityHashMap<Formula, double[]> overSample = new IdentityHashMap<>();

    Evaluation(Dataset table, Rows sample, Set<String> seriesNames) {
        this.table = table;
        this.sample = sample;
        this.seriesNames = seriesNames;
    }

    double[] of(Formula formula) {
        overSample.clear();
        return values(formula, sample);
    }

    /** What a formula subtracts, if its last step is {@code demean}. {@code result} is its value over the sample. */
    OptionalDouble removedMean(Formula formula, double[] result) {
        if (!(formula instanceof Formula.Call call) || !call.text().matches("(?s)demean\\b.*")) {
            return OptionalDouble.empty();
        }
        double[] raw = of(call.arguments().get(0));
        return IntStream.range(0, raw.length)
                .mapToDouble(t -> raw[t] - result[t])
                .filter(mean -> !Double.isNaN(mean))
                .findFirst();
    }

    /** NaN in rows that the table lacks. */
    private double[] values(Formula formula, Rows rows) {
        if (formula instanceof Formula.Constant constant) {
            double[] values = new double[rows.size()];
            Arrays.fill(values, constant.value());
            return values;
        }
        if (formula instanceof Formula.Column column) {
            return rows.take(table.series(find(column.name())), 0);
        }
        if (formula instanceof Formula.Shift shift) {
            return values(shift.operand(), new Rows(rows.from() + shift.periods(), rows.to() + shift.periods()));
        }
        return formula instanceof Formula.Call call ? called(call, rows) : computed((Formula.Arithmetic) formula, rows);
    }

    private double[] computed(Formula.Arithmetic arithmetic, Rows rows) {
        double[] left = values(arithmetic.left(), rows);
        double[] right = values(arithmetic.right(), rows);
        for (int i = 0; i < left.length; i++) {
            double value =
                    Double.isNaN(left[i]) || Double.isNaN(right[i]) ? Double.NaN : arithmetic.apply(left[i], right[i]);
            if (!Double.isFinite(value) && !Double.isNaN(left[i] + right[i])) {
                throw new InputException(
                        left[i] + " " + arithmetic.operator() + " " + right[i] + " is not a finite number, at "
                                + date(rows.from() + i) + ". Change the formula or the sample.");
            }
            left[i] = value;
        }
        return left;
    }

    private double[] called(Formula.Call call, Rows rows) {
        OptionalInt lags = call.function().lags();
        if (lags.isEmpty()) {
            double[] values = overSample.get(call);
            if (values == null) {
                values = applied(call, sample);
                overSample.put(call, values);
            }
            return rows.take(values, sample.from());
        }
        Rows seen = new Rows(Math.max(0, rows.from() - lags.getAsInt()), Math.min(table.periods(), rows.to()));
        return rows.take(seen.size() > 0 ? applied(call, seen) : new double[0], seen.from());
    }

    private double[] applied(Formula.Call call, Rows rows) {
        List<double[]> arguments = call.arguments().stream()
                .map(argument -> values(argument, rows))
                .toList();
        double[] values;
        try {
            values = call.function().apply(arguments, table.dates().slice(rows.from(), rows.to()));
        } catch (InputException e) {
            throw new InputException("In " + call.text() + ": " + e.getMessage());
        }
        if (values.length != rows.size()) {
            throw new IllegalStateException(call.text() + " gave " + values.length + " values for " + rows.size());
        }
        for (int i = 0; i < values.length; i++) {
            if (Double.isInfinite(values[i])) {
                throw new InputException(call.text() + " is infinite at " + date(rows.from() + i) + ".");
            }
        }
        return values;
    }

    private String find(String name) {
        List<String> found = ColumnNames.matching(name, table.names());
        if (found.size() > 1) {
            throw new InputException("'" + name + "' may mean any of the columns " + found + ". Spell it exactly.");
        }
        if (found.isEmpty()) {
            throw new InputException("The data have no column '" + name + "'." + Spelling.suggest(name, table.names())
                    + (seriesNames.contains(name)
                            ? " Formulas read the file's columns, never one another."
                            : " A formula under 'series' can build it from other columns."));
        }
        return found.get(0);
    }

    private String date(int row) {
        return table.dates().label(Math.max(0, Math.min(table.periods() - 1, row)));
    }
}
