package org.saddlepath.models.compiler;

import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.models.compiler.Specification.Link;
import org.saddlepath.numerics.algebra.Decompositions;

/**
 * The covariance of the shocks, or of the measurement errors, as a function of the parameters. When a standard
 * deviation changes, a stated correlation stays a correlation and a stated covariance stays a covariance.
 */
final class Covariance {
    /** An off-diagonal element: the correlation in a parameter, or a fixed covariance if {@code parameter} is -1. */
    private record Element(int row, int column, int parameter, double covariance) {}

    private final String subject;
    private final List<String> names;
    private final int[] deviations;
    private final Element[] elements;

    Covariance(String subject, List<String> names, Specification model) {
        this.subject = subject;
        this.names = List.copyOf(names);
        List<String> parameters = model.parameterNames();
        deviations = names.stream()
                .mapToInt(name -> parameters.indexOf(Specification.stderr(name)))
                .toArray();
        elements = model.links.values().stream()
                .filter(link -> names.contains(link.first()))
                .map(link -> element(link, names, parameters))
                .toArray(Element[]::new);
    }

    Outcome<Matrix> at(double[] parameters) {
        int n = deviations.length;
        double[] values = new double[n * n];
        for (int i = 0; i < n; i++) {
            double deviation = parameters[deviations[i]];
            values[i * n + i] = deviation * deviation;
            if (!Double.isFinite(values[i * n + i])) {
                String name = Specification.stderr(names.get(i));
                return Outcome.rejected(
                        "invalid covariance", () -> "'" + name + "' is " + deviation + ". Give it a finite value.");
            }
        }
        for (Element element : elements) {
            double scale = Math.abs(parameters[deviations[element.row()]] * parameters[deviations[element.column()]]);
            double value = element.parameter() < 0 ? element.covariance() : scale * parameters[element.parameter()];
            values[element.row() * n + element.column()] = value;
            values[element.column() * n + element.row()] = value;
        }
        Matrix covariance = Matrix.wrap(n, n, values);
        if (elements.length > 0
                && Decompositions.semidefiniteCholesky(covariance).isEmpty()) {
            return Outcome.rejected("invalid covariance", this::explain);
        }
        return Outcome.of(covariance);
    }

    private String explain() {
        List<String> pairs = List.of(elements).stream()
                .map(element -> names.get(element.row()) + " with " + names.get(element.column()))
                .toList();
        return "The covariance matrix of the " + subject + " is not positive semidefinite. Check the correlations"
                + " and covariances of " + String.join(", ", pairs) + ".";
    }

    private static Element element(Link link, List<String> names, List<String> parameters) {
        return new Element(
                names.indexOf(link.first()),
                names.indexOf(link.second()),
                parameters.indexOf(link.name()),
                link.value());
    }
}
