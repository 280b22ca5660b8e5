package org.saddlepath.benchmarks.agreement;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StartingPointTest {
    @Test
    void replacesTheOptionsThatAreGivenAndAddsTheOthers() {
        assertThat(StartingPoint.of("steady; estimation(datafile=d,\n  mode_compute = 'mine') y;"))
                .isEqualTo("steady; estimation(mh_replic=0,datafile=d,\n  mode_compute = 0) y;");
    }

    @Test
    void anOptionInACommentIsNotGiven() {
        assertThat(StartingPoint.of("estimation(mh_replic=@{n}, // mode_compute=6,\n datafile=d);"))
                .isEqualTo("estimation(mode_compute=0,mh_replic=0, // mode_compute=0,\n datafile=d);");
    }

    @Test
    void laterCommandsUseTheModeInPlaceOfTheMean() {
        assertThat(StartingPoint.of("shock_decomposition(parameter_set=posterior_mean);"))
                .isEqualTo("shock_decomposition(parameter_set=posterior_mode);");
    }

    @Test
    void theModelIsNotCompiled() {
        assertThat(StartingPoint.of("model(use_dll); model(linear, use_dll); model(use_dll,linear);"))
                .isEqualTo("model; model(linear); model(linear);");
    }
}
