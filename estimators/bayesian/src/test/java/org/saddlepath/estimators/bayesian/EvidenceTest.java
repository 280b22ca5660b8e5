package org.saddlepath.estimators.bayesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.result.Result;
import org.saddlepath.numerics.random.Priors;
import org.saddlepath.plugins.testkit.Bench;
import org.saddlepath.plugins.testkit.Regression;

/** With standard Normal priors the regression's posterior is N(5/6, 1/6) for a and N(8/11, 1/11) for b. */
class EvidenceTest {
    static final double LOG_MARGINAL =
            -2.5 * Math.log(2 * Math.PI) - 0.5 * Math.log(66) - 0.5 * (12.5 - 25.0 / 6 - 64.0 / 11);

    /** 1 - Φ(5/6) and Φ(8/11): the priors' mass beyond the posterior means. */
    private static final double ABOVE_A = 0.20232838096;

    private static final double BELOW_B = 0.76647054895;

    private final Bench bench = new Bench();

    @Test
    void everySamplerAndEveryMethodRecoverTheConjugateModel() {
        Regression line = new Regression(List.of(normal("a", -10), normal("b", -10)), (p, x) -> p[0] + p[1] * x);
        for (String sampler : List.of("pcn", "rwmh", "independence", "blocked", "gibbs", "importance", "eis", "smc")) {
            int draws = sampler.matches("rwmh|blocked") ? 6000 : 2000;
            Result result = estimate(line, Map.of("sampler", Map.of("name", sampler, "draws", draws)));
            assertMarginals(result, sampler, LOG_MARGINAL);
            assertThat(result.number("parameters", "b", "mean"))
                    .as(sampler)
                    .isCloseTo(8.0 / 11, within(4 * result.number("parameters", "b", "nse")));
            assertThat(result.find("converged")).as(sampler).contains(true);
        }
        assertThat(bench.warnings()).isEmpty();
    }

    /** A bound on a and a model that rejects high values of b each cut the posterior in half. */
    @Test
    void truncationIsCountedAndOnRequestNormalised() {
        Regression cut = new Regression(
                List.of(normal("a", 5.0 / 6), normal("b", -10)),
                (p, x) -> p[1] > 8.0 / 11 ? Double.NaN : p[0] + p[1] * x);
        double quarter = LOG_MARGINAL - Math.log(4);
        assertMarginals(estimate(cut, Map.of("sampler", Map.of("name", "smc", "particles", 1000))), "smc", quarter);

        Map<String, Object> pcn = Map.of("name", "pcn", "draws", 5000);
        Result bounded = estimate(cut, Map.of("sampler", pcn, "normalize_priors", "bounds"));
        assertThat(bounded.number("prior_mass", "bounds")).isCloseTo(ABOVE_A, within(1e-8));
        assertMarginals(bounded, "bounds", quarter - Math.log(ABOVE_A));

        Result whole = estimate(cut, Map.of("sampler", pcn, "normalize_priors", true, "marginal_draws", 2000));
        assertThat(whole.number("prior_mass", "solution"))
                .isCloseTo(BELOW_B, within(4 * Math.sqrt(BELOW_B * (1 - BELOW_B) / 2000)));
        assertMarginals(whole, "true", quarter - Math.log(ABOVE_A * BELOW_B));
    }

    private static void assertMarginals(Result result, String label, double exact) {
        Map<?, ?> found = (Map<?, ?>) result.find("marginal").orElseThrow();
        assertThat(found.keySet().stream().map(Object::toString)).contains("harmonic", "swz", "mueller", "importance");
        found.keySet().stream()
                .map(Object::toString)
                .filter(key -> !key.equals("laplace"))
                .forEach(key -> {
                    double error = result.number("marginal_se", key);
                    assertThat(error).as(label + ", " + key).isLessThan(0.1);
                    assertThat(result.number("marginal", key))
                            .as(label + ", " + key)
                            .isCloseTo(exact, within(4 * error));
                });
    }

    private Result estimate(Regression model, Map<String, Object> options) {
        Map<String, Object> choice = new HashMap<>(options);
        choice.put("name", "bayesian");
        return bench.context()
                .create(Estimator.class, choice)
                .estimate(model.problem())
                .report();
    }

    private static EstimatedParameter normal(String name, double lower) {
        return new EstimatedParameter(
                name, Math.max(0, lower + 0.5), lower, Double.POSITIVE_INFINITY, Optional.of(Priors.normal(0, 1)));
    }
}
