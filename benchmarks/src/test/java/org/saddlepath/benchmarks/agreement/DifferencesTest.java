package org.saddlepath.benchmarks.agreement;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DifferencesTest {
    private static final double ONE_SIDE = Double.POSITIVE_INFINITY;

    private final Differences found = new Differences();

    @Test
    void keepsTheLargestShareOfASeries() {
        found.compare(Kind.PATHS, "k", new double[] {100, 50}, new double[] {100, 51});
        found.compare(Kind.PATHS, "c", new double[] {-4, 1}, new double[] {-4, 2});
        assertThat(found.list()).containsExactly(new Difference(Kind.PATHS, 0.25, "c, entry 2: 1.0, Dynare 2.0"));
    }

    @Test
    void roundingErrorAroundZeroIsNoDifference() {
        found.compare(Kind.STEADY_STATES, "y", 0, 1e-14);
        found.compare(Kind.MEANS, "p", Double.NaN, Double.NaN);
        assertThat(found.list()).hasSize(2).noneMatch(Difference::exceedsTolerance);
    }

    @Test
    void aSeriesThatOneSideLacksHidesNoOtherDifference() {
        found.compare(
                Kind.RESPONSES,
                "irf",
                Map.of("y_e", new double[] {1}),
                Map.of("y_e", new double[] {2}, "c_e", new double[] {3}));
        assertThat(found.list())
                .containsExactly(
                        new Difference(Kind.RESPONSES, 0.5, "irf y_e, entry 1: 1.0, Dynare 2.0"),
                        new Difference(Kind.RESPONSES, ONE_SIDE, "irf c_e, entry 1: none, Dynare 3.0"));
    }

    @Test
    void anExplanationCoversItsFileKindAndSizeOnly(@TempDir Path folder) throws IOException {
        Explanations known = new Explanations(Files.writeString(
                folder.resolve("known.tsv"),
                "# A comment\nrbc\tpaths\t1e-3\tStalls\nrbc\tmeans\tone side\tUnit root\n"));
        Path rbc = Path.of("growth/rbc.mod");
        assertThat(known.of(rbc, new Difference(Kind.PATHS, 1e-4, ""))).contains("Stalls");
        assertThat(known.of(rbc, new Difference(Kind.MEANS, ONE_SIDE, ""))).contains("Unit root");
        assertThat(known.of(rbc, new Difference(Kind.PATHS, 1e-2, ""))).isEmpty();
        assertThat(known.of(rbc, new Difference(Kind.MEANS, 1e-4, ""))).isEmpty();
        assertThat(known.of(Path.of("my_rbc.mod"), new Difference(Kind.PATHS, 1e-4, "")))
                .isEmpty();
    }
}
