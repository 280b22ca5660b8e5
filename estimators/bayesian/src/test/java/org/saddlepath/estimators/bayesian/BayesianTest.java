package org.saddlepath.estimators.bayesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Prior;
import org.saddlepath.api.result.Result;
import org.saddlepath.numerics.random.Priors;
import org.saddlepath.plugins.testkit.EstimatorContract;
import org.saddlepath.plugins.testkit.Regression;

/** With standard Normal priors the regression's posterior is N(5/6, 1/6) for a and N(8/11, 1/11) for b. */
class BayesianTest extends EstimatorContract {
    private static final Regression LINE = new Regression(List.of(normal("a"), normal("b")), (p, x) -> p[0] + p[1] * x);

    @Override
    protected Method<Estimator> method() {
        return new Bayesian();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("sampler", Map.of("name", "rwmh", "draws", 10_000));
    }

    @Test
    void theModeAndLaplaceAreExactForAConjugateModel() {
        Result result = estimate(LINE, Map.of("sampler", "none"));

        assertThat(result.number("parameters", "a", "mode")).isCloseTo(5.0 / 6, within(1e-6));
        assertThat(result.number("parameters", "b", "se")).isCloseTo(Math.sqrt(1.0 / 11), within(1e-6));
        assertThat(result.number("marginal", "laplace")).isCloseTo(EvidenceTest.LOG_MARGINAL, within(1e-6));
    }

    /**
     * Four standard errors each: a 5% quantile's is 2.11 times the mean's, and the harmonic mean's is at most that of the
     * share of draws in its smallest ellipsoid, √(0.9 / 0.1 / ESS).
     */
    @Test
    void theDrawsRecoverTheConjugatePosterior() {
        Result result = estimate(LINE, Map.of());

        double sd = Math.sqrt(1.0 / 6);
        double ess = result.number("parameters", "a", "ess");
        double error = 4 * sd / Math.sqrt(ess);
        assertThat(ess).isBetween(1000.0, 5000.0);
        assertThat(result.number("parameters", "a", "mean")).isCloseTo(5.0 / 6, within(error));
        assertThat(result.number("parameters", "a", "sd")).isCloseTo(sd, within(error / Math.sqrt(2)));
        assertThat(result.number("parameters", "a", "q05")).isCloseTo(5.0 / 6 - 1.6449 * sd, within(2.11 * error));
        assertThat(result.number("marginal", "harmonic"))
                .isCloseTo(EvidenceTest.LOG_MARGINAL, within(4 * 3 / Math.sqrt(ess)));
        assertThat(result.find("converged")).contains(true);
        assertThat(bench.warnings()).isEmpty();
    }

    /** The width is that between two quartiles, whose error is 1.57 times the mean's. */
    @Test
    void theLevelSetsTheHpdIntervalAndLeavesTheQuantiles() {
        Result result = estimate(LINE, Map.of("level", 0.5));

        double sd = Math.sqrt(1.0 / 6);
        double error = 4 * sd / Math.sqrt(result.number("parameters", "a", "ess"));
        assertThat(result.number("hpd_level")).isEqualTo(0.5);
        assertThat(result.number("parameters", "a", "hpd_upper") - result.number("parameters", "a", "hpd_lower"))
                .isCloseTo(2 * 0.6745 * sd, within(1.57 * error));
        assertThat(result.number("parameters", "a", "q95")).isCloseTo(5.0 / 6 + 1.6449 * sd, within(2.11 * error));
    }

    @Test
    void aFlatParameterIsNamedAndStillSampled() {
        EstimatedParameter unused = new EstimatedParameter("unused", 3, 2, 4, Optional.of(Priors.uniform(2, 4)));
        Result result = estimate(new Regression(List.of(normal("a"), unused), (p, x) -> p[0]), Map.of());

        assertThat(bench.warnings()).singleElement().asString().contains("not positive definite", "along unused,");
        assertThat(result.number("marginal", "laplace")).isNaN();
        double error = 4 / Math.sqrt(3 * result.number("parameters", "unused", "ess"));
        assertThat(result.number("parameters", "unused", "mean")).isCloseTo(3, within(error));
    }

    @Test
    void laplaceAtInitialValuesIsFlaggedUnlessTheyAreTheMode() {
        Map<String, Object> noSearch = Map.of("sampler", "none", "optimizer", "none");
        Regression atMode =
                new Regression(List.of(normal("a", 5.0 / 6), normal("b", 8.0 / 11)), (p, x) -> p[0] + p[1] * x);
        assertThat(estimate(atMode, noSearch).number("marginal", "laplace"))
                .isCloseTo(EvidenceTest.LOG_MARGINAL, within(1e-6));
        assertThat(bench.warnings()).isEmpty();

        // From zero, the rise is (25/6 + 64/11) / 2.
        estimate(LINE, noSearch);
        assertThat(bench.warnings()).singleElement().asString().contains("not the mode", "4.99", "Laplace");
    }

    @Test
    void aShortRunSaysThatItHasNotConverged() {
        Result result = estimate(LINE, Map.of("sampler", Map.of("name", "rwmh", "draws", 50)));

        assertThat(result.find("converged")).contains(false);
        assertThat(bench.warnings()).singleElement().asString().contains("NOT CONVERGED", "ESS is below 100 for a, b");
    }

    private Result estimate(Regression model, Map<String, Object> options) {
        return create(bench.context(), options).estimate(model.problem()).report();
    }

    private static EstimatedParameter normal(String name) {
        return normal(name, 0);
    }

    private static EstimatedParameter normal(String name, double initial) {
        Prior prior = Priors.normal(0, 1);
        return new EstimatedParameter(
                name, initial, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Optional.of(prior));
    }
}
