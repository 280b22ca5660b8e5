package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.saddlepath.launcher.study.results.Run;

/** A series in dollars beside one in fractions must give the same VAR as both in percent. */
class VarUnitsTest {
    @Test
    void rootsMeansSpectraAndTestsDoNotDependOnUnits() {
        Run percent = run("1", "1");
        Run mixed = run("1e12", "0.01");
        assertThat(mixed.warnings()).isEmpty();
        assertThat(mixed.task("estimate").numbers("root_moduli"))
                .containsExactly(percent.task("estimate").numbers("root_moduli"), within(1e-9));
        assertThat(mixed.task("spectrum").numbers("density", "growth"))
                .containsExactly(percent.task("spectrum").numbers("density", "growth"), within(1e-8));
        for (String key : List.of("mean", "std")) {
            assertThat(100 * mixed.task("moments").number(key, "rate"))
                    .isCloseTo(percent.task("moments").number(key, "rate"), withinPercentage(1e-7));
        }
        assertThat(mixed.task("granger").number("wald"))
                .isCloseTo(percent.task("granger").number("wald"), withinPercentage(1e-7));
        assertThat(VarTest.row(mixed.task("estimate"), "long_run", 0))
                .containsExactly(VarTest.row(percent.task("estimate"), "long_run", 0), within(1e-8));
    }

    private static Run run(String large, String small) {
        return VarTest.study(
                        "name: var, lags: 2, identification: long-run",
                        "series: {growth: 400 * diff(log(realgdp)), prices: infl * " + large + ", rate: tbilrate * "
                                + small + "}",
                        "estimate: {estimator: {name: ols, bands: none}}",
                        "moments: {lags: 1}",
                        "spectrum: {points: 8}",
                        "granger: {effect: growth}")
                .run();
    }
}
