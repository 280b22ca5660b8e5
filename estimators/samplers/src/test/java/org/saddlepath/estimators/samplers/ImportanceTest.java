package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.result.Result;

class ImportanceTest extends BuiltInContract {
    @Override
    protected Method<Sampler> method() {
        return new Importance();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("draws", 4000);
    }

    @Override
    Map<String, Object> brief(int draws) {
        return Map.of("draws", draws, "refits", 2, "antithetic", true);
    }

    /** The weights' efficiency is 1 / ∫ posterior² / prior = 0.6 exp(-0.64 / 1.8); its own error is about 0.005. */
    @Test
    void thePriorAsProposalHasItsExactEfficiency() {
        Tape tape = new Tape();
        Normal posterior = new Normal(1, 0);
        Result result = run(Map.of("proposal", "prior", "draws", 2000), posterior, tape);
        assertMoments(tape);
        assertThat(result.number("sampler", "weights", "efficiency"))
                .isCloseTo(0.6 * Math.exp(-0.64 / 1.8), within(0.025));
        assertThat(result.number("marginal", "importance"))
                .isCloseTo(posterior.logMarginal(), within(4 * result.number("marginal_se", "importance")));
        assertThat(result.number("sampler", "weighted", "p0", "mean"))
                .isCloseTo(Normal.MEAN, within(4 * result.number("sampler", "weighted", "p0", "nse")));
    }

    /** Around the centre of a symmetric posterior, the two errors of a pair cancel. */
    @Test
    void antitheticPairsRemoveTheErrorOfTheMean() {
        Result plain = run(Map.of("refits", 0), new Normal(2, 0), new Tape());
        Result paired = run(Map.of("refits", 0, "antithetic", true), new Normal(2, 0), new Tape());
        assertThat(plain.number("sampler", "weighted", "p0", "rne")).isBetween(0.8, 1.5);
        assertThat(paired.number("sampler", "weighted", "p0", "rne")).isGreaterThan(1000);
    }

    @Test
    void aProposalThatIsTooNarrowIsReportedAndRefittingMendsIt() {
        Normal posterior = new Normal(2, 0, Matrix.diagonal(0.01, 0.01), new AtomicLong());
        Result narrow = run(Map.of("refits", 0, "df", 1e6), posterior, new Tape());
        Result refitted = run(Map.of("refits", 8, "df", 1e6), posterior, new Tape());
        assertThat(narrow.find("sampler", "faults").orElseThrow().toString()).contains("Pareto tail");
        assertThat(refitted.find("sampler", "faults").orElseThrow().toString()).isEqualTo("[]");
        assertThat(refitted.number("sampler", "weights", "efficiency")).isGreaterThan(0.9);
    }

    @Test
    void theTailOfParetoQuantilesHasItsShape() {
        double[] quantiles = IntStream.range(0, 1000)
                .mapToDouble(i -> Math.pow(1 - (i + 0.5) / 1000, -0.6))
                .toArray();
        assertThat(WeightReport.paretoShape(quantiles)).isCloseTo(0.6, within(0.01));
    }
}
