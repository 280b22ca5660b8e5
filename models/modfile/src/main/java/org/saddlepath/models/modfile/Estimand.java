package org.saddlepath.models.modfile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Prior;
import org.saddlepath.models.modfile.parse.Statement.Row;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.numerics.random.Priors;

/**
 * A row of {@code estimated_params}: {@code NAME [, INITIAL [, LOWER, UPPER]] [, SHAPE, MEAN, SD [, P3, P4, SCALE]]}.
 * An empty field is NaN.
 */
record Estimand(Row row, double initial, double lower, double upper, Optional<Prior> prior) {
    static final List<String> SHAPES = List.of(
            "beta_pdf",
            "gamma_pdf",
            "normal_pdf",
            "inv_gamma_pdf",
            "inv_gamma1_pdf",
            "inv_gamma2_pdf",
            "uniform_pdf",
            "weibull_pdf");

    static Estimand of(Row row, ToDoubleFunction<Syntax> evaluate, Consumer<String> warn) {
        List<Optional<Syntax>> fields = row.fields();
        int shapeAt = 0;
        while (shapeAt < fields.size() && shape(fields.get(shapeAt)).isEmpty()) {
            shapeAt++;
        }
        if (shapeAt == 2 || shapeAt > 3 || fields.size() > shapeAt + 6) {
            throw new InputException(
                    row.location(),
                    "Write this row as NAME, INITIAL, LOWER, UPPER, SHAPE, MEAN, SD. The"
                            + " two bounds go together, and so do the three fields of the prior.");
        }
        double[] start = numbers(fields.subList(0, shapeAt), evaluate);
        Optional<Prior> prior = Optional.empty();
        if (shapeAt < fields.size()) {
            String shape = shape(fields.get(shapeAt));
            double[] given = numbers(fields.subList(shapeAt + 1, fields.size()), evaluate);
            prior = Optional.of(prior(shape, given));
            boolean hasUpperEnd = shape.matches("beta_pdf|uniform_pdf");
            if (!hasUpperEnd && Double.isFinite(given[3]) || shape.equals("normal_pdf") && Double.isFinite(given[2])) {
                warn.accept(row.location() + ": as in Dynare, the numbers after the standard deviation do not cut off"
                        + " this " + shape + ". To bound '" + nameOf(row) + "', give an initial value and two bounds"
                        + " before the shape.");
            }
            if (or(given[2], 0) != 0 && shape.matches("inv_.*|weibull_pdf")) {
                warn.accept(row.location() + ": the third parameter shifts the prior of '" + nameOf(row) + "'. "
                        + (shape.startsWith("inv")
                                ? "As in Dynare 5.3 it is added to the stated mean."
                                : "Dynare 5.3 leaves a Weibull density unshifted, so its results differ."));
            }
        }
        return new Estimand(row, start[0], start[1], start[2], prior);
    }

    /** The name in a parameter vector. */
    static String nameOf(Row row) {
        return (row.keyword() + " " + String.join(", ", row.names())).strip();
    }

    /** At least four numbers. */
    static double[] numbers(List<Optional<Syntax>> fields, ToDoubleFunction<Syntax> evaluate) {
        double[] numbers = new double[Math.max(4, fields.size())];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = i < fields.size() && fields.get(i).isPresent()
                    ? evaluate.applyAsDouble(fields.get(i).get())
                    : Double.NaN;
        }
        return numbers;
    }

    String name() {
        return nameOf(row);
    }

    Location location() {
        return row.location();
    }

    Estimand startingAt(double value) {
        return new Estimand(row, value, lower, upper, prior);
    }

    Estimand within(double least, double most) {
        return new Estimand(row, initial, least, most, prior);
    }

    /** The bounds also cut {@code truncation} of probability off each tail of the prior. */
    EstimatedParameter resolve(double start, double truncation) {
        double widest = row.keyword().equals("corr") ? 1 : Double.POSITIVE_INFINITY;
        double least = Math.max(-widest, or(lower, -widest));
        double most = Math.min(widest, or(upper, widest));
        if (prior.isPresent()) {
            double cut = prior.get().shape().equals("uniform") ? 0 : truncation;
            least = Math.max(least, prior.get().quantile(cut));
            most = Math.min(most, prior.get().quantile(1 - cut));
        }
        if (!(least < most)) {
            throw new InputException(
                    location(),
                    "The bounds of '" + name() + "' leave no room: the lower one is " + least + " and the upper one "
                            + most + (prior.isPresent() ? ", within the range of its prior." : "."));
        }
        return new EstimatedParameter(name(), start, least, most, prior);
    }

    static double or(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }

    private static String shape(Optional<Syntax> field) {
        String word = field.isPresent() && field.get() instanceof Syntax.Name name
                ? name.text().toLowerCase(Locale.ROOT)
                : "";
        return word.endsWith("_pdf") ? word : "";
    }

    private static Prior prior(String shape, double[] given) {
        double mean = given[0];
        double deviation = given[1];
        double lower = or(given[2], 0);
        return switch (shape) {
            case "beta_pdf" -> Priors.beta(mean, deviation, lower, or(given[3], 1));
            case "gamma_pdf" -> Priors.gamma(mean, deviation, lower);
            case "normal_pdf" -> Priors.normal(mean, deviation);
            case "inv_gamma_pdf", "inv_gamma1_pdf" -> Priors.inverseGamma1(mean + lower, deviation, lower);
            case "inv_gamma2_pdf" -> Priors.inverseGamma2(mean + lower, deviation, lower);
            case "weibull_pdf" -> Priors.weibull(mean, deviation, lower);
            case "uniform_pdf" -> uniform(mean, deviation, given[2], given[3]);
            default ->
                throw new InputException("There is no prior shape '" + shape + "'." + Spelling.suggest(shape, SHAPES));
        };
    }

    private static Prior uniform(double mean, double deviation, double lower, double upper) {
        if (Double.isNaN(lower) || Double.isNaN(upper)) {
            return Priors.uniform(mean - Math.sqrt(3) * deviation, mean + Math.sqrt(3) * deviation);
        }
        if (!Double.isNaN(mean) || !Double.isNaN(deviation)) {
            throw new InputException(
                    "Give a uniform prior by its mean and standard deviation or by its ends, not both.");
        }
        return Priors.uniform(lower, upper);
    }
}
