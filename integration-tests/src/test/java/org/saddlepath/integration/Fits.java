package org.saddlepath.integration;

import java.nio.file.Path;
import java.util.List;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

/** Short ways to run a built-in model on the examples' data. */
final class Fits {
    static final Path EXAMPLES = Path.of(System.getProperty("saddlepath.root"), "examples");
    static final String ML = "{estimate: {estimator: ml}}";
    static final String GROWTH = "y: 100 * diff(log(realgdp))";

    private Fits() {}

    static Study study(String model, String tasks) {
        return Study.parse("model: {" + model + "}\ntasks: [" + tasks + "]\nexecutor: {threads: 1}");
    }

    /** On US series from 1959Q2. */
    static Run us(String model, String series, String tasks) {
        return Study.parse("model: {" + model + "}\ntasks: [" + tasks + "]\nexecutor: {threads: 1}\n"
                        + "data: {sample: [1959Q2, 2009Q3], series: {" + series + "}}")
                .set("data.file", EXAMPLES.resolve("data/us_macro.csv").toString())
                .run();
    }

    static Run file(String model, String file, String tasks) {
        return study(model, tasks)
                .set("data", EXAMPLES.resolve("data").resolve(file).toString())
                .run();
    }

    /** On a series called y. */
    static Run on(String model, double[] y, String tasks) {
        return study(model, tasks)
                .data(new Dataset(Dates.numbered(y.length), List.of("y"), List.of(y)))
                .run();
    }

    static double loglik(Run run) {
        return run.task("likelihood").number("loglik");
    }

    static double[] of(Result estimate, String key, String... names) {
        return List.of(names).stream()
                .mapToDouble(name -> estimate.number("parameters", name, key))
                .toArray();
    }
}
