package org.saddlepath.estimators.moments.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;

/** Rewrites moments such as {@code std(c) / std(y)} as formulas in primitive moments, which it collects. */
final class MomentParser {
    static final String PRIMITIVE = "moment__";
    static final String FUNCTIONS =
            "mean, var, std, skewness, kurtosis, cov, corr, autocov, autocorr, spectrum and cospectrum";

    private static final Pattern CALL = Pattern.compile("\\b(" + FUNCTIONS.replaceAll(", | and ", "|") + ")\\s*\\(");
    private static final Pattern LONE = Pattern.compile("([A-Za-z_]\\w*)\\s*\\(\\s*([-+]?\\d{1,5})\\s*\\)");

    /** An argument, some periods ahead. */
    private record Term(int argument, int shift) {}

    private final List<Setting> arguments = new ArrayList<>();
    private final List<Primitive> primitives = new ArrayList<>();
    private final int window;
    private Location location = Location.NONE;

    MomentParser(int window) {
        this.window = window;
    }

    List<Setting> arguments() {
        return arguments;
    }

    List<Primitive> primitives() {
        return primitives;
    }

    Setting rewrite(Setting moment) {
        location = moment.location();
        String text = moment.toString();
        StringBuilder rewritten = new StringBuilder();
        Matcher call = CALL.matcher(text);
        int done = 0;
        while (call.find(done)) {
            rewritten.append(text, done, call.start());
            List<String> parts = new ArrayList<>();
            done = split(text, call.end(), parts);
            rewritten.append('(').append(expand(call.group(1), parts, text)).append(')');
        }
        return Setting.of(rewritten.append(text, done, text.length()).toString(), location);
    }

    /** Collects the arguments of a call, and returns the place after its closing bracket. */
    private int split(String text, int from, List<String> parts) {
        int depth = 0;
        int start = from;
        for (int at = from; at < text.length(); at++) {
            char mark = text.charAt(at);
            if (depth == 0 && (mark == ',' || mark == ')')) {
                parts.add(text.substring(start, at).strip());
                start = at + 1;
                if (mark == ')') {
                    return start;
                }
            } else if (mark == '(' || mark == ')') {
                depth += mark == '(' ? 1 : -1;
            }
        }
        throw new InputException(
                location, "A ')' is missing in '" + text + "'. Inside {...}, quote a moment that holds a comma.");
    }

    private String expand(String function, List<String> parts, String text) {
        Term x = term(parts.get(0), text);
        return switch (function + "/" + parts.size()) {
            case "mean/1" -> name(Primitive.of(1, x.argument()));
            case "var/1" -> covariance(x, x, 0);
            case "std/1" -> "sqrt(" + covariance(x, x, 0) + ")";
            case "skewness/1" -> name(Primitive.of(3, x.argument())) + "/" + covariance(x, x, 0) + "^1.5";
            case "kurtosis/1" -> name(Primitive.of(4, x.argument())) + "/" + covariance(x, x, 0) + "^2";
            case "cov/2" -> covariance(x, term(parts.get(1), text), 0);
            case "corr/2" -> {
                Term y = term(parts.get(1), text);
                yield covariance(x, y, 0) + "/sqrt(" + covariance(x, x, 0) + "*" + covariance(y, y, 0) + ")";
            }
            case "autocov/1", "autocov/2" -> covariance(x, x, lag(parts, text));
            case "autocorr/1", "autocorr/2" -> covariance(x, x, lag(parts, text)) + "/" + covariance(x, x, 0);
            case "spectrum/2", "spectrum/3" -> spectrum(x, x, parts.subList(1, parts.size()), text);
            case "cospectrum/3", "cospectrum/4" ->
                spectrum(x, term(parts.get(1), text), parts.subList(2, parts.size()), text);
            default ->
                throw new InputException(
                        location,
                        "'" + function + "' has the wrong number of arguments in '" + text + "'. Write as in std(y),"
                                + " corr(y, c(-1)), autocorr(y, 2), spectrum(y, 16) or cospectrum(y, c, 6, 32).");
        };
    }

    /** Bartlett's lag-window estimate: the density at one period, or the variance between two. */
    private String spectrum(Term x, Term y, List<String> periods, String text) {
        double[] frequencies = periods.stream()
                .mapToDouble(period -> period.equals("inf") ? 0 : 2 * Math.PI / number(period))
                .toArray();
        double high = frequencies[0];
        double low = frequencies[frequencies.length - 1];
        if (!(high <= Math.PI && low >= 0 && (frequencies.length == 1 || low < high))) {
            throw new InputException(
                    location,
                    "'" + text + "' needs a period of at least 2, or the shortest and the longest period of a band.");
        }
        StringBuilder sum = new StringBuilder("0");
        for (int k = -window; k <= window; k++) {
            double band = k == 0 ? high - low : (StrictMath.sin(high * k) - StrictMath.sin(low * k)) / k;
            double wave = frequencies.length == 1 ? StrictMath.cos(high * k) / 2 : band;
            double weight = (1 - Math.abs(k) / (window + 1.0)) * wave / Math.PI;
            sum.append("+(").append(weight).append(")*").append(covariance(x, y, k));
        }
        return sum.toString();
    }

    private int lag(List<String> parts, String text) {
        if (parts.size() > 1 && !parts.get(1).matches("\\d{1,5}")) {
            throw new InputException(location, "The lag in '" + text + "' must be a whole number from 0.");
        }
        return parts.size() > 1 ? Integer.parseInt(parts.get(1)) : 1;
    }

    private Term term(String written, String text) {
        if (written.isEmpty() || CALL.matcher(written).find()) {
            throw new InputException(
                    location, "In '" + text + "', a moment needs a series or a formula in series as its argument.");
        }
        Matcher lone = LONE.matcher(written);
        boolean dated = lone.matches();
        String argument = dated ? lone.group(1) : written;
        int index = arguments.stream().map(Setting::toString).toList().indexOf(argument);
        if (index < 0) {
            index = arguments.size();
            arguments.add(Setting.of(argument, location));
        }
        return new Term(index, dated ? Integer.parseInt(lone.group(2)) : 0);
    }

    private String covariance(Term x, Term y, int lag) {
        return name(Primitive.covariance(x.argument(), y.argument(), x.shift() - y.shift() + lag));
    }

    private String name(Primitive primitive) {
        if (!primitives.contains(primitive)) {
            primitives.add(primitive);
        }
        return PRIMITIVE + primitives.indexOf(primitive);
    }

    private static double number(String text) {
        return text.matches("\\d+\\.?\\d*") ? Double.parseDouble(text) : Double.NaN;
    }
}
