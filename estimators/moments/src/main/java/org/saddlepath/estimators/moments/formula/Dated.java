package org.saddlepath.estimators.moments.formula;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.api.data.Dataset;

/** A series some periods ahead, or back if negative. */
public record Dated(String name, int shift) {
    private static final Pattern SHIFTED = Pattern.compile("(.+)\\(([-+]\\d+)\\)");

    /** Reads a name as the formula compiler writes it, such as {@code y(-1)}. */
    public static Dated of(String input) {
        Matcher matcher = SHIFTED.matcher(input);
        return matcher.matches()
                ? new Dated(matcher.group(1), Integer.parseInt(matcher.group(2)))
                : new Dated(input, 0);
    }

    /** Missing where the shift leaves the sample. */
    public double[] in(Dataset data) {
        double[] series = data.series(name);
        if (shift == 0) {
            return series;
        }
        double[] shifted = new double[series.length];
        Arrays.fill(shifted, Double.NaN);
        if (Math.abs(shift) < series.length) {
            System.arraycopy(series, Math.max(0, shift), shifted, Math.max(0, -shift), series.length - Math.abs(shift));
        }
        return shifted;
    }
}
