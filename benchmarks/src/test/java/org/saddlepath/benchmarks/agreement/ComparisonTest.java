package org.saddlepath.benchmarks.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.benchmarks.Octave;
import org.saddlepath.benchmarks.agreement.Dynare.Recording;

/** Runs the installed Dynare. Each result must agree on the same file, and differ once Saddlepath's file is changed. */
class ComparisonTest {
    private static final Duration LIMIT = Duration.ofMinutes(2);

    private static final String MODEL = """
            var y z; varexo e u; parameters rho; rho = 0.5;
            model;
              z = 0.1 + rho*z(-1) + 0.1*z(-2) + e + 0.2*e(-1);
              y = exp(z) + 0.5*y(+1) + u;
            end;
            """;

    private static final String STOCHASTIC = MODEL + """
            shocks; var e; stderr 0.1; var u; stderr 0.2; end;
            steady;
            stoch_simul(order=3, pruning, irf=0, ar=0, nodecomposition) y;
            options_.nodecomposition = 0;
            stoch_simul(order=1, irf=3, ar=2, conditional_variance_decomposition=[1 4], spectral_density);
            figure; plot(oo_.irfs.y_e);
            forecast(periods=2);
            """;

    private static final String ESTIMATED = MODEL + """
            shocks; var e; stderr 0.1; var u; stderr 0.2; end;
            estimated_params; rho, normal_pdf, 0.5, 0.1; end;
            varobs y;
            estimation(datafile=observed, smoother, forecast=2);
            shock_decomposition;
            """;

    private static final String FORESEEN = MODEL + """
            steady;
            shocks; var e; periods 2; values 0.3; end;
            simul(periods=6);
            """;

    @TempDir
    static Path folder;

    private static Path collection;

    @BeforeAll
    static void writeTheFiles() throws IOException {
        assumeTrue(Octave.hasDynare(), "Dynare is not installed");
        collection = Files.createDirectory(folder.resolve("collection"));
        Files.writeString(collection.resolve("stochastic.mod"), STOCHASTIC);
        Files.writeString(collection.resolve("estimated.mod"), ESTIMATED);
        Files.writeString(collection.resolve("no-identifier.mod"), FORESEEN);
        Files.writeString(collection.resolve("refused.mod"), MODEL + "osr;");
        Files.writeString(collection.resolve("observed.m"), "y = [2.4; 2.9; 2.6; 2.2; 2.7];");
    }

    @Test
    void theSameFilesAgree() throws Exception {
        Path known = Files.writeString(folder.resolve("none.tsv"), "");
        Tables tables =
                new Main(collection.toString(), "--cache", cache().toString(), "--explained", known.toString()).run();
        assertThat(tables.tsv()).doesNotContain("unexplained", "not comparable");
        assertThat(tables.isClean()).isTrue();
        assertThat(tables.summary()).containsPattern("Runs in both +\\| +3 ").containsPattern("Refused .*\\| +1 ");
        for (Kind kind : Kind.values()) {
            assertThat(tables.tsv()).contains("\t" + kind.label() + "\tagrees\t");
        }
    }

    @Test
    void anotherParameterShowsInEveryKindOfResult() throws Exception {
        Set<Kind> differing = EnumSet.noneOf(Kind.class);
        for (String name : List.of("stochastic.mod", "estimated.mod", "no-identifier.mod")) {
            String changed = Files.readString(collection.resolve(name)).replaceAll("(rho = |pdf, )0.5", "$10.501");
            differing.addAll(kinds(compare(name, changed), each -> each.exceedsTolerance() && each.size() < 0.1));
        }
        assertThat(differing).isEqualTo(EnumSet.complementOf(EnumSet.of(Kind.COMMANDS)));
    }

    @Test
    void aMissingCommandOrResultIsReported() throws Exception {
        String shorter = STOCHASTIC.replace("steady;", "").replace("irf=3", "irf=0");
        assertThat(kinds(compare("stochastic.mod", shorter), each -> Double.isInfinite(each.size())))
                .containsExactlyInAnyOrder(Kind.COMMANDS, Kind.RESPONSES);
    }

    /** Dynare's results for a file of the collection, against Saddlepath's for another text. */
    private static List<Difference> compare(String name, String text) throws Exception {
        try (Scratch scratch = new Scratch(collection)) {
            Recording theirs = new Dynare(scratch, cache(), LIMIT).run(Path.of(name));
            Path file = Files.writeString(scratch.resolve(Path.of(name)), StartingPoint.of(text));
            return Comparison.of(Saddlepath.run(file, LIMIT).orElseThrow(), theirs);
        }
    }

    private static Path cache() {
        return folder.resolve("cache");
    }

    private static Set<Kind> kinds(List<Difference> differences, Predicate<Difference> wanted) {
        return differences.stream().filter(wanted).map(Difference::kind).collect(Collectors.toSet());
    }
}
