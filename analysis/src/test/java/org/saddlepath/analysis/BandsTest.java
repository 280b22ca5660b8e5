package org.saddlepath.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.Bench;

class BandsTest {
    private static final double Z = 1.6448536269514722;

    private final Bench bench = new Bench();

    @Test
    void posteriorBandsAreQuantilesOfTheFigure() {
        Result result = run("irf", Estimates.posterior(Estimates.smoothable(), 101));
        assertThat(result.numbers("lower", "responses", "e", "y")[2]).isCloseTo(0.5 * 0.42 * 0.42, within(1e-12));
        assertThat(result.numbers("upper", "responses", "e", "y")[2]).isCloseTo(0.5 * 0.78 * 0.78, within(1e-12));
    }

    /** The response 0.5 ρ² rises ever faster with ρ, so its draws are densest at the bottom: the lowest 91 of 101. */
    @Test
    void hpdBandsLeanToWhereTheDrawsAreDense() {
        Result result = run("irf", Estimates.posterior(Estimates.smoothable(), 101));
        assertThat(result.numbers("hpd_lower", "responses", "e", "y")[2]).isCloseTo(0.5 * 0.4 * 0.4, within(1e-12));
        assertThat(result.numbers("hpd_upper", "responses", "e", "y")[2]).isCloseTo(0.5 * 0.76 * 0.76, within(1e-12));
    }

    @Test
    void rejectedDrawsAreCountedAndReported() {
        Result result = run("moments", Estimates.withDraws(Estimates.smoothable(), 0.5, 1.2, 0.7, 1.5));
        assertThat(result.number("bands", "draws")).isEqualTo(2);
        assertThat(result.number("bands", "rejected", "explosive")).isEqualTo(2);
        assertThat(bench.warnings()).singleElement().asString().contains("2 of 4");
        assertThatThrownBy(() -> run("irf", Estimates.withDraws(Estimates.smoothable(), 1.2)))
                .isInstanceOf(NoAnswerException.class);
    }

    @Test
    void deltaBandsUseTheWholeCovariance() {
        Matrix covariance = Matrix.of(new double[][] {{0.01, 0.002}, {0.002, 0.004}});
        double variance = 0.5 * 0.5 * 0.01 + 2 * 0.5 * 0.6 * 0.002 + 0.6 * 0.6 * 0.004;
        assertThat(run("irf", Estimates.withCovariance(0.6, covariance)).numbers("upper", "responses", "e", "y")[1])
                .isCloseTo(0.3 + Z * Math.sqrt(variance), within(1e-9));
    }

    @Test
    void deltaBandsStayInsideBoundsAndHoldParametersWithoutErrors() {
        Result result = run("irf", Estimates.withCovariance(0.99, Matrix.diagonal(0.01, Double.NaN)));
        assertThat(result.numbers("upper", "responses", "e", "y")[1]).isCloseTo(0.5 * (0.99 + Z * 0.1), within(1e-9));
        assertThat(bench.warnings()).singleElement().asString().contains("stderr e");
    }

    @Test
    void forecastBandsAddParameterUncertaintyToTheShocks() {
        double gap = Estimates.smoothable().data().get(29, 0) - 2;
        Result delta = run("forecast", Estimates.withCovariance(0.6, Matrix.diagonal(0.09, 0.01)));
        assertThat(delta.numbers("upper", "paths", "y")[0])
                .isCloseTo(2 + 0.6 * gap + Z * Math.sqrt(0.25 + 0.09 * gap * gap), within(1e-8));

        // Identical draws make the mixture one Normal. Its 2,000 stratified points place a quantile within 0.02
        // deviations.
        Result mixture = run("forecast", Estimates.withDraws(Estimates.smoothable(), 0.6, 0.6, 0.6));
        assertThat(mixture.numbers("upper", "paths", "y")[0]).isCloseTo(2 + 0.6 * gap + Z * 0.5, within(0.01));
    }

    private Result run(String task, Problem problem) {
        return bench.context().create(Task.class, task).run(problem).result();
    }
}
