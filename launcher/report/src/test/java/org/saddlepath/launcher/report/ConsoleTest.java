package org.saddlepath.launcher.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;

class ConsoleTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final PrintStream out = new PrintStream(printed, true, UTF_8);

    private static List<String> digits(double... values) {
        return Digits.of(new Table.Numbers("", values), values.length);
    }

    @Test
    void columnsGetSensibleDigits() {
        assertThat(digits(1, 2000, Double.NaN)).containsExactly("1", "2000", "-");
        assertThat(digits(0.21739, -1.5, 3.2e-7, -1e-17)).containsExactly("0.2174", "-1.5000", "3.20e-7", "0.0000");
        assertThat(digits(0.7577, 9e17)).containsExactly("0.7577", "9.00e17");
        assertThat(digits(0, 2.2e-16)).containsExactly("0", "2.20e-16");
        assertThat(digits(-1738.5139, Double.NEGATIVE_INFINITY)).containsExactly("-1738.514", "-inf");
    }

    @Property(seed = "1", tries = 500)
    void aNumberAloneKeepsThreeDigits(
            @ForAll @DoubleRange(min = 1, max = 10) double mantissa,
            @ForAll @IntRange(min = -30, max = 30) int exponent) {
        double value = mantissa * Math.pow(10, exponent);
        assertThat(Double.parseDouble(digits(value).get(0)) / value).isBetween(0.995, 1.005);
    }

    @Test
    void wideTablesWrapUnderTheirRowNames() {
        Table table = Table.of("t", "Title")
                .with("name", List.of("a\u001b", "b"))
                .with("first", new double[] {1, -10})
                .with("second", new double[] {0.5, 2})
                .with("third", new double[] {3, 4})
                .withNote("A note that is too long for one line.");
        assertThat(TextTable.of(table, 22)).isEqualTo("""
                        Title
                        name  first  second
                        ----  -----  ------
                        a         1  0.5000
                        b       -10  2.0000

                        name  third
                        ----  -----
                        a         3
                        b         4
                        A note that is too
                        long for one line.
                        """);
    }

    @Test
    void aResultWithoutTablesShowsItsNumbers() {
        new Console(out, out, 80, false)
                .show(Result.builder().put(List.of("j", "statistic"), 2.5).build());
        assertThat(printed.toString(UTF_8)).contains("j.statistic  2.5000");
    }

    @Test
    void aLogGetsFewPlainLinesWithTheTimeLeft() {
        work(false, 1000);
        assertThat(printed.toString(UTF_8).lines())
                .hasSizeBetween(5, 20)
                .first()
                .isEqualTo("Sampling 0% 0:16:35 left");
    }

    @Test
    void aTerminalGetsOneLineThatIsErasedAtTheEnd() {
        work(true, 4);
        assertThat(printed.toString(UTF_8))
                .contains("\rSampling 50% [############............] 0:00:02 left")
                .doesNotContain("\n")
                .endsWith(" \r");
    }

    /** A step a second, on a made-up clock. */
    private void work(boolean terminal, int steps) {
        AtomicLong clock = new AtomicLong();
        try (Monitor.Progress progress = new ProgressLine(out, terminal, 80, clock::get).start("Sampling", steps)) {
            for (int i = 0; i < steps; i++) {
                clock.addAndGet(1_000_000_000L);
                progress.advance(1);
            }
        }
    }
}
