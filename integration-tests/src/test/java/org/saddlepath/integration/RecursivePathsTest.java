package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

/** Perfect-foresight paths that are found period by period, against the same recursions written as loops. */
class RecursivePathsTest {
    private static final String EPIDEMIC = "s = s(-1) - 0.6*s(-1)*i(-1); i = i(-1) + 0.6*s(-1)*i(-1) - 0.2*i(-1);";
    private static final double PERCENT = 1e-7;

    @TempDir
    Path folder;

    private static double[] infected(double first, int periods) {
        double[] path = new double[periods];
        double s = 0.999;
        double i = first;
        for (int t = 0; t < periods; t++) {
            double cases = 0.6 * s * i;
            s -= cases;
            i += cases - 0.2 * i;
            path[t] = i;
        }
        return path;
    }

    @Test
    void anEpidemicGrowsFromAnySeed() throws IOException {
        for (double seed : new double[] {1e-3, 1e-18}) {
            Run run = run("var s i; model; %s end; initval; s = 0.999; i = %s; end; simul(periods=150);"
                    .formatted(EPIDEMIC, seed));
            assertPath(run, "i", infected(seed, 150));
            assertThat(run.warnings()).isEmpty();
        }
    }

    @Test
    void aSweepIsTheGuessForAModelWithLeadsAndLags() throws IOException {
        Run run = run("var s i v; model; %s log(v) = -i + 0.9*log(v(+1)); end;".formatted(EPIDEMIC)
                + " initval; s = 0.999; i = 0.001; v = 1; end; simul(periods=150, no_homotopy);");
        double[] value = infected(1e-3, 150);
        for (int t = 149; t >= 0; t--) {
            value[t] = Math.exp(-value[t]) * (t == 149 ? 1 : Math.pow(value[t + 1], 0.9));
        }
        assertPath(run, "v", value);
    }

    @Test
    void solowGrowsFromALowStartInAnyUnits() throws IOException {
        for (double unit : new double[] {1e-12, 1, 1e12}) {
            Run run =
                    run(("var k y ly; model; k = 0.94*k(-1) + 0.2*y; log(y) = ly; ly = 0.67*log(%s) + 0.33*log(k(-1));"
                                    + " end; histval; k(0) = %s; end; simul(periods=60);")
                            .formatted(unit, 0.05 * unit));
            double[] capital = new double[60];
            double k = 0.05;
            for (int t = 0; t < 60; t++) {
                k = 0.94 * k + 0.2 * Math.pow(k, 0.33);
                capital[t] = unit * k;
            }
            assertPath(run, "k", capital);
        }
    }

    @Test
    void aStackedPathIsExactInAnyUnits() throws IOException {
        for (double unit : new double[] {1e-12, 1e12}) {
            Run run = study(
                    """
                    var c k; varexo e; parameters u; u = %s;
                    model; 1/c = 0.96/c(+1)*0.3*exp(e(+1))*(k/u)^(-0.7); c + k = exp(e)*u*(k(-1)/u)^0.3; end;
                    initval; c = 0.4*u; k = 0.2*u; end;""".formatted(unit),
                    "simulate: {initial: {k: %s}, permanent: {e: 0.5}, periods: 20}".formatted(0.01 * unit));
            double[] capital = new double[20];
            double k = 0.01;
            for (int t = 0; t < 20; t++) {
                k = 0.288 * Math.exp(0.5) * Math.pow(k, 0.3);
                capital[t] = unit * k;
            }
            assertPath(run, "k", capital);
        }
    }

    @Test
    void aForwardModelWithLongLeadsIsSolvedFromItsEnd() throws IOException {
        Run run = run("var p; varexo e; model; log(p) = 0.5*log(p(+1)) + 0.3*log(p(+3)) + e(+1); end;"
                + " initval; p = 1; end; shocks; var e; periods 8; values 20; end; simul(periods=9);");
        double[] logs = new double[12];
        double[] price = new double[9];
        for (int t = 8; t >= 0; t--) {
            logs[t] = 0.5 * logs[t + 1] + 0.3 * logs[t + 3] + (t == 6 ? 20 : 0);
            price[t] = Math.exp(logs[t]);
        }
        assertPath(run, "p", price);
    }

    @Test
    void aBoundHoldsInABackwardModel() throws IOException {
        Run run = run("var k; varexo e; model; [mcp='k > 0'] k = k(-1) - 0.4 + e; end; initval; k = 1; end;"
                + " shocks; var e; periods 5; values 1; end; simul(periods=6, lmmcp);");
        assertThat(run.task("simulate").numbers("paths", "k"))
                .containsExactly(new double[] {0.6, 0.2, 0, 0, 0.6, 0.2}, within(1e-12));
    }

    @Test
    void aBackwardModelNeedsNeitherStabilityNorASteadyState() throws IOException {
        assertPath(
                study("var x; model; x = 2*x(-1)*(1 - x(-1)); end;", "simulate: {initial: {x: 0.1}, periods: 2}"),
                "x",
                0.18,
                0.2952);
        assertPath(run("var x; model; x = 2*x(-1); end; initval; x = 1; end; simul(periods=3);"), "x", 2, 4, 8);
        Run drift = study("var x; model; x = x(-1) + 1; end; initval; x = 5; end;", "simulate: {periods: 2}");
        assertPath(drift, "x", 6, 7);
        assertThat(drift.warnings()).singleElement().asString().contains("No steady state", "initval");
        assertThatThrownBy(() -> study("var x y; model; x = x(-1) + 1; y = x - steady_state(x); end;", "simulate"))
                .hasMessageContaining("'x' drifts");
    }

    @Test
    void aFailureNamesThePeriodTheEquationAndTheVariable() {
        assertThatThrownBy(() -> run("var k y; model; k = k(-1) - 0.4; y = sqrt(k(-2)); end;"
                        + " initval; k = 1; end; simul(periods=9);"))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContainingAll("equation 2", "in period 5", "k(-2) = -0.2");
        assertThatThrownBy(() -> run("""
                        var p a w; model; p = 0.5*p(+1) + a; log(a) = 0.9*log(a(-1)); w = 0.5*w(-1); end;
                        initval; a = 1; end; steady; histval; w(0) = 1; end; simul(periods=9);""")).hasMessageContainingAll("equation 2", "in period 1", "a(-1) = 0");
    }

    @Test
    void aVariableThatSomePeriodsLeaveOpenKeepsItsGuessWithAWarning() throws IOException {
        String model = "var x y; varexo on; model; x = 0.5*x(+1) + 0.2*x(-1) + on; %s; end;"
                + " shocks; var on; periods 1:3; values 1; end; simul(periods=5);";
        Run run = run(model.formatted("on*(y - x) = 0"));
        double[] x = run.task("simulate").numbers("paths", "x");
        assertThat(x[4]).isCloseTo(0.2 * x[3], withinPercentage(PERCENT));
        assertThat(run.task("simulate").numbers("paths", "y"))
                .containsExactly(new double[] {x[0], x[1], x[2], 0, 0}, within(1e-12));
        assertThat(run.warnings()).singleElement().asString().contains("not unique", "'y' in period 4");
        assertThatThrownBy(() -> run(model.formatted("(on - on(0))*y = 0")))
                .hasMessageContaining("do not determine 'y'");
    }

    /** From a(0), a = a(-1)^0.9 is a(0)^(0.9^t), so an error of 1e-25 near zero grows into one of order one. */
    @Test
    void aStackedPathThatMagnifiesTinyErrorsIsRightOrRefused() throws IOException {
        for (double start : new double[] {0, 1e-100, 1e-30, 1e-5}) {
            double[] exact = new double[60];
            Arrays.setAll(exact, t -> Math.pow(start, Math.pow(0.9, t + 1)));
            try {
                Run run = run("""
                        var c k a; model; 1/c = 0.96/c(+1)*(0.3*a(+1)*k^(-0.7) + 0.9); k = a*k(-1)^0.3 + 0.9*k(-1) - c;
                        a = a(-1)^0.9; end; initval; a = 1; k = 3; c = 1; end; steady;
                        histval; k(0) = 2; a(0) = %s; end; simul(periods=60);""".formatted(start));
                assertThat(run.task("simulate").numbers("paths", "a")).containsExactly(exact, within(1e-8));
                assertThat(run.warnings()).isEmpty();
            } catch (NoAnswerException refusal) {
                assertThat(start).isLessThan(1e-5);
                assertThat(refusal).hasMessageContaining("No perfect-foresight path");
            }
        }
    }

    @Test
    void aPathThatRestsWhereASlopeIsInfiniteIsUnique() throws IOException {
        Run run = run("var a v; model; a = a(-1)^0.9; v = a + 0.9*v(+1); end; initval; a = 1; v = 10; end; steady;"
                + " histval; a(0) = 0; end; simul(periods=60);");
        double[] value = new double[60];
        Arrays.setAll(value, t -> 10 * Math.pow(0.9, 60 - t));
        assertThat(run.task("simulate").numbers("paths", "a")).containsOnly(0);
        assertPath(run, "v", value);
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void aSteepSlopeExcusesNoResidualInASinglePeriod() throws IOException {
        Run run = run("var k y; model; k = 1; y = 1 + k(-1)^0.3; end; initval; k = 1; y = 2; end;"
                + " histval; k(0) = 1e-100; y(0) = 2; end; simul(periods=2);");
        assertPath(run, "y", 1, 2);
    }

    @Test
    void aLawThatIsDatedAheadKeepsItsPathWithAWarning() throws IOException {
        String model = "var p d z; varexo e; model; p = 0.95*(p(+1) + d); %s; z = e; end;"
                + " shocks; var e; periods 1; values 1; end; simul(periods=20);";
        for (String law : List.of("d(+1) = 0.5*d + e", "d(+1) = 0.5*d + z")) {
            Run run = run(model.formatted(law));
            assertThat(run.task("simulate").numbers("paths", "d")[0]).isCloseTo(-2, within(1e-12));
            assertThat(run.warnings()).singleElement().asString().contains("In equation 2", "d(-1) for d");
        }
        for (String law : List.of("d = 0.5*d(-1) + e", "d = 0.5*d(+1) + e")) {
            assertThat(run(model.formatted(law)).warnings()).isEmpty();
        }
    }

    @Test
    void aStockThatIsDatedAheadIsNamedButADummyLeadIsNot() throws IOException {
        String model = "var c k i y; varexo e; %s model; 1/c = 0.96/c(+1)*(0.3*y(+1)/k(+1) + 0.9); y = exp(e)*k^0.3;"
                + " k(+1) = 0.9*k + i; y = c + i; end; initval; k = 3; c = 1; y = 1.3; i = 0.3; end; steady;"
                + " shocks; var e; periods 1; values 0.01; end; simul(periods=20);";
        assertThat(run(model.formatted("")).warnings())
                .singleElement()
                .asString()
                .contains("In equation 3", "k(-1) for k");
        assertThat(run(model.formatted("predetermined_variables k;")).warnings())
                .isEmpty();
        assertThat(run("var x junk; model; x = 0.5*x(-1); junk = junk(+1); end; initval; x = 1; end; simul(periods=3);")
                        .warnings())
                .isEmpty();
    }

    private static void assertPath(Run run, String variable, double... expected) {
        double[] path = run.task("simulate").numbers("paths", variable);
        assertThat(path).hasSameSizeAs(expected);
        for (int t = 0; t < expected.length; t++) {
            assertThat(path[t]).isCloseTo(expected[t], withinPercentage(PERCENT));
        }
    }

    private Run run(String text) throws IOException {
        return Study.read(Files.writeString(folder.resolve("m.mod"), text)).run();
    }

    private Run study(String text, String task) throws IOException {
        Path model = Files.writeString(folder.resolve("m.mod"), text);
        return Study.parse("model: '%s'\nsolver: perfect-foresight\ntasks: [%s]\n".formatted(model, task))
                .run();
    }
}
