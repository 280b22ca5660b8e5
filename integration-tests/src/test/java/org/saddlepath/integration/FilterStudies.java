package org.saddlepath.integration;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;

/** The models on which the nonlinear filters are tested. */
final class FilterStudies {
    static final Path EXAMPLES = Path.of(System.getProperty("saddlepath.root"), "examples");

    private FilterStudies() {}

    /** DeJong and Dave's scalar model, whose error has a scale and four degrees of freedom. */
    static Study scalar(double scale, String filter) {
        return formulas(
                "transition: {s: 0.5 + 0.5*s(-1)/(1 + s(-1)^2) + w}, measurement: {y: s + " + scale + "*u},"
                        + " shocks: w, errors: {u: t(4)}, initial: {s: {mean: 0.6, sd: 1}}",
                filter);
    }

    static Study formulas(String model, String filter) {
        return formulas(model, filter, 0.9, -0.4, 1.3, 0.2, 2.1, 0.7, -1, 1.6, 0.5, 1.1);
    }

    static Study formulas(String model, String filter, double... y) {
        return Study.parse("{model: {name: nonlinear-state-space, " + model + "}, filter: " + filter
                        + ", tasks: [likelihood]}")
                .data(new Dataset(Dates.numbered(y.length), List.of("y"), List.of(y)));
    }

    static Study rbc(String solver, String filter) {
        return Study.parse("{solver: " + solver + ", filter: " + filter + ", tasks: [likelihood]}")
                .set("model", EXAMPLES.resolve("compare-filters/rbc.mod").toString())
                .set("data", EXAMPLES.resolve("data/rbc_simulated.csv").toString());
    }

    static Result likelihood(Study study, int replications) {
        return task(study, "likelihood", Map.of("replications", replications));
    }

    static Result task(Study study, String name, Map<String, Object> options) {
        return study.set("tasks", List.of(Map.of(name, options))).run().task(name);
    }

    /** Four standard errors of the mean, and the downward bias of the log of an unbiased estimate. */
    static double tolerance(Result likelihood) {
        double error = likelihood.number("nse");
        return 4 * error / Math.sqrt(likelihood.numbers("replications").length) + error * error / 2;
    }
}
