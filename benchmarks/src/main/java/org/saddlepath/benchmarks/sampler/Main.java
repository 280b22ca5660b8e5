package org.saddlepath.benchmarks.sampler;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;

/**
 * The worst parameter's effective draws for each evaluation of the Smets-Wouters likelihood: the default sampler, with
 * its warm-up counted, against an untuned random walk that is charged none. The arguments may name another study, and
 * then the draws in each chain.
 */
public final class Main {
    private static final double TARGET = 2;

    private Main() {}

    public static void main(String[] arguments) {
        Path study = Path.of(arguments.length > 0 ? arguments[0] : "examples/smets-wouters/estimate.yaml");
        int draws = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 100_000;
        Result tuned = estimate(study, "pcn", draws);
        Result fixed = estimate(study, FixedWalk.NAME, draws);
        for (Object name : ((Map<?, ?>) tuned.find("parameters").orElseThrow()).keySet()) {
            double gap = number(tuned, name, "mean") - number(fixed, name, "mean");
            if (!(Math.abs(gap) < 5 * Math.hypot(number(tuned, name, "nse"), number(fixed, name, "nse")))) {
                throw new IllegalStateException("The posterior means of " + name + " differ by " + gap);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "Effective draws for each 1,000 evaluations: pcn %.2f, fixed random walk %.2f (acceptance %.2f)%n"
                        + "Ratio %.1f, target %.0f%n",
                1000 * efficiency(tuned),
                1000 * efficiency(fixed),
                fixed.numbers("acceptance")[0],
                efficiency(tuned) / efficiency(fixed),
                TARGET);
    }

    private static Result estimate(Path study, String sampler, int draws) {
        Map<String, Object> estimator =
                Map.of("name", "bayesian", "marginal", "none", "sampler", Map.of("name", sampler, "draws", draws));
        return Study.read(study)
                .method(new FixedWalk())
                .set("tasks", List.of(Map.of("estimate", Map.of("estimator", estimator))))
                .run()
                .task("estimate");
    }

    private static double number(Result result, Object parameter, String key) {
        return result.number("parameters", parameter.toString(), key);
    }

    private static double efficiency(Result result) {
        return result.number("draws", "ess") / result.number("draws", "evaluations");
    }
}
