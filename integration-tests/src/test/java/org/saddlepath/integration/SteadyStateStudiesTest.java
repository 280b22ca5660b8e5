package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

/** What a user is told of a steady state that is missing or not unique, and of a law of motion with a wrong date. */
class SteadyStateStudiesTest {
    private static final String OWN_STEADY_VALUE = """
            var y g r; varexo e;
            model; y = 0.5*y(-1) + g; log(g/steady_state(g)) = 0.8*log(g(-1)/steady_state(g)) + e; r = y/g; end;
            initval; y = 3; g = 1; end; shocks; var e; stderr 0.01; end;
            """;

    @TempDir
    Path folder;

    @Test
    void everyCommandWarnsOnceThatItIsNotUnique() throws IOException {
        for (String commands : List.of("steady;", "check;", "stoch_simul(order=2);", "steady; check; stoch_simul;")) {
            assertThat(run(OWN_STEADY_VALUE + commands).warnings())
                    .filteredOn(warning -> warning.contains("not unique"))
                    .singleElement()
                    .asString()
                    .contains("leave y, g free");
        }
    }

    @Test
    void soDoesAStudy() throws IOException {
        Path model = Files.writeString(folder.resolve("m.mod"), OWN_STEADY_VALUE);
        for (String solver : List.of("klein", "perfect-foresight")) {
            Run run = Study.parse("model: '%s'\nsolver: %s\ntasks: [irf, simulate]".formatted(model, solver))
                    .run();
            assertThat(run.warnings()).singleElement().asString().contains("not unique");
        }
    }

    @Test
    void aStaticEquationMakesItUnique() throws IOException {
        assertThat(run("var p; varexo e; model; [dynamic] p = p(-1) + e; [static] p = 2; end; steady;")
                        .warnings())
                .isEmpty();
    }

    @Test
    void aDriftIsTracedToTheEquationsThatSetIt() {
        assertThatThrownBy(() -> run("""
                        var p pi i y; varexo e;
                        model; y = 0.5*y(-1) + e; pi = p - p(-1); i = 1 + pi(+1); i = 1.5 + 1.5*(pi - 0.5); end; steady;"""))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContainingAll("By equation 2", "'p' drifts", "given equation 3", "equation 4")
                .hasMessageNotContaining("equation 1");
    }

    @Test
    void aSteadyStateOfZerosThatCannotBeLinearisedIsTracedToItsCause() {
        assertThatThrownBy(() -> run("""
                        var k y a; varexo e; model; k = 0.9*k(-1) + 0.2*y; y = a*k(-1)^0.3; a = 0.9*a(-1) + e; end;
                        stoch_simul(order=1);""")).hasMessageContainingAll("rest at zero", "a by equation 3");
    }

    @Test
    void aLawThatIsDatedAheadIsNamed() {
        String model = """
                var x pi g; varexo e;
                model(linear); x = x(+1) - (%s*pi - pi(+1)) + g; pi = 0.99*pi(+1) + 0.1*x; %s; end; stoch_simul;""";
        for (String law : List.of("g(+1) = 0.8*g + e", "g(+1) = g + e(+1)", "g(+1) = 1.2*g - 0.3*g(-1) + e")) {
            assertThatThrownBy(() -> run(model.formatted(1.5, law)))
                    .hasMessageContainingAll("indeterminate", "In equation 3", "g(-1)")
                    .hasMessageNotContainingAny("In equation 1", "In equation 2");
        }
        assertThatThrownBy(() -> run(model.formatted(0.5, "g = 0.8*g(-1) + e")))
                .hasMessageContaining("indeterminate")
                .hasMessageNotContaining("In equation");
    }

    /** With log utility and full depreciation, k = alpha beta y, so k moves by the same share as productivity. */
    @Test
    void aModelInLargeUnitsHasTheSameRule() throws IOException {
        for (double unit : new double[] {1, 1e9, 1e12}) {
            Run run = run("""
                    var c k; varexo e; parameters u; u = %s;
                    model; 1/c = 0.96/c(+1)*0.3*exp(e(+1))*(k/u)^(-0.7); c + k = exp(e)*u*(k(-1)/u)^0.3; end;
                    initval; c = 0.4*u; k = 0.2*u; end; shocks; var e = 1; end; stoch_simul(order=1, irf=2);""".formatted(unit));
            assertThat(run.task("irf").numbers("responses", "e", "k")[1] / unit)
                    .isCloseTo(0.3 * Math.pow(0.288, 1 / 0.7), within(1e-10));
        }
    }

    private Run run(String text) throws IOException {
        return Study.read(Files.writeString(folder.resolve("m.mod"), text)).run();
    }
}
