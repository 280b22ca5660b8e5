package org.saddlepath.estimators.moments.consumption;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.estimators.moments.conditions.DataFormulas;

/** Gross returns and growth rates from the data. */
final class Returns {
    private Returns() {}

    static Option<String> series(String name, String meaning) {
        return Option.of(name, OptionType.text(), name, "The series of " + meaning + ", such as 1.02");
    }

    /** An array for each series, over the periods that have them all. A net rate or a percentage is refused. */
    static double[][] gross(Dataset data, List<String> names) {
        double[][] columns = names.stream().map(data::series).toArray(double[][]::new);
        int[] rows = DataFormulas.complete(columns, 0, data.periods());
        if (rows.length < names.size() + 2) {
            throw new InputException("Only " + rows.length + " periods have all of " + String.join(", ", names) + ".");
        }
        double[][] gross = new double[columns.length][];
        for (int i = 0; i < columns.length; i++) {
            double[] column = columns[i];
            gross[i] = Arrays.stream(rows).mapToDouble(t -> column[t]).toArray();
            double mean = mean(gross[i]);
            if (mean < 0.5 || mean > 1.5 || Arrays.stream(gross[i]).anyMatch(value -> value <= 0)) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "'%s' must be a positive gross rate, near 1; its mean is %.4g. For a percentage r, use the"
                                + " series 1 + r / 100.",
                        names.get(i),
                        mean));
            }
        }
        return gross;
    }

    /** β g^(-γ). */
    static double[] discountFactor(double[] growth, double beta, double gamma) {
        return Arrays.stream(growth).map(g -> beta * StrictMath.pow(g, -gamma)).toArray();
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
