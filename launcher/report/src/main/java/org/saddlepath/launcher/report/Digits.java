package org.saddlepath.launcher.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.result.Table;

/** Rounds a column for reading: common decimals, and an exponent only where they would hide a number. */
final class Digits {
    static final String MISSING = "-";

    /** Relative to a column's largest number, this much is rounding error. */
    private static final double NOISE = 1e-14;

    /** But nothing above this is shown as zero, since a column may hold a variance of 1e18 beside a slope. */
    private static final double LARGEST_NOISE = 1e-10;

    private Digits() {}

    /** The first rows of a column. */
    static List<String> of(Table.Column column, int rows) {
        if (!(column instanceof Table.Numbers numbers)) {
            return ((Table.Text) column).values().subList(0, rows);
        }
        double[] values = Arrays.copyOf(numbers.values(), rows);
        double largest = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        Arrays.setAll(values, i -> Math.abs(values[i]) < Math.min(NOISE * largest, LARGEST_NOISE) ? 0 : values[i]);
        int decimals = decimals(values);
        return Arrays.stream(values).mapToObj(value -> format(value, decimals)).toList();
    }

    /** Enough for three digits of the median size, from 4 to 6; fewer for large numbers, none for counts and tiny ones. */
    private static int decimals(double[] values) {
        double[] sizes = Arrays.stream(values)
                .filter(value -> Double.isFinite(value) && value != 0)
                .map(Math::abs)
                .sorted()
                .toArray();
        if (Arrays.stream(sizes).allMatch(size -> size == Math.rint(size))) {
            return 0;
        }
        if (sizes[0] >= 100) {
            return sizes[0] >= 1e5 ? 1 : 3;
        }
        double median = sizes[sizes.length / 2];
        double typical = median >= 1e-4 ? median : sizes[sizes.length - 1];
        return typical >= 0.01 ? 4 : typical >= 0.001 ? 5 : typical >= 1e-4 ? 6 : 0;
    }

    private static String format(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? MISSING : value > 0 ? "inf" : "-inf";
        }
        double size = Math.abs(value);
        if (size >= 1e12 || size != 0 && size < Math.pow(10, -decimals)) {
            BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
            int exponent = rounded.precision() - rounded.scale() - 1;
            return rounded.scaleByPowerOfTen(-exponent).setScale(2, RoundingMode.HALF_EVEN) + "e" + exponent;
        }
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }
}
