package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.InputException;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;

/** The linearised equations and the filter's limit, against closed forms. */
class LinearFormsTest {
    @TempDir
    Path folder;

    @Test
    void logLinearCoefficientsAreElasticitiesTimesTheLevel() throws IOException {
        Result linear = run("""
                var k y; varexo e;
                model; k = 2 * sqrt(k(-2)) * exp(e); y = k(+2) - 4; end;
                steady_state_model; k = 4; y = 0; end;
                shocks; var e = 1; end;
                """, "linearize", "{logs: true}");

        assertThat(linear.find("logs")).contains(List.of("k"));
        assertThat(linear.find("coefficients"))
                .contains(List.of(Map.of("k", 4.0, "k(-2)", -2.0, "e", -4.0), Map.of("y", 1.0, "k(+2)", -4.0)));
    }

    /** P solves P = ρ² P H / (P + H) + Q, with ρ = 0.8, Q = 0.25 and H = 2.25. */
    @Test
    void theGainOfAnAutoregressionWithNoise() throws IOException {
        Result limit = run("""
                var x; varexo e; varobs x;
                model(linear); x = 0.8 * x(-1) + e; end;
                shocks; var e = 0.25; var x = 2.25; end;
                """, "kalman-gain", "{}");

        assertThat(limit.number("variances", "predicted", "x")).isCloseTo(0.520562, within(1e-6));
        assertThat(limit.number("variances", "filtered", "x")).isCloseTo(0.422754, within(1e-6));
        assertThat(limit.number("gain", "x", "x")).isCloseTo(0.187890, within(1e-6));
        assertThat(limit.number("weights", "x", "x(-2)")).isCloseTo(0.64 * 0.187890, within(1e-6));
    }

    /** The differences are an MA(1) whose coefficient is the gain less 1. */
    @Test
    void aLocalLevelIsAnIntegratedMovingAverage() {
        Result limit = Fits.on(
                        "name: local-level, parameters: {level_var: 0.25, irregular_var: 2.25}",
                        new double[] {1, 3, 2, 5, 4, 6},
                        "kalman-gain")
                .task("kalman-gain");

        assertThat(limit.number("gain", "level", "y") - 1).isCloseTo(-0.717624, within(1e-6));
        assertThat(limit.number("covariance", "y", "y")).isCloseTo(3.135345, within(1e-6));
        assertThat(limit.number("variances", "filtered", "y")).isZero();
    }

    @Test
    void aSwitchingModelIsRefusedBeforeItIsEstimated() {
        assertThatThrownBy(() -> Fits.us("name: markov-switching", Fits.GROWTH, Fits.ML + ", kalman-gain"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fixed coefficients");
    }

    private Result run(String model, String task, String options) throws IOException {
        return Study.parse("tasks: [{" + task + ": " + options + "}]")
                .set("model", Files.writeString(folder.resolve("model.mod"), model))
                .run()
                .task(task);
    }
}
