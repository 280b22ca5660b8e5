package org.saddlepath.estimators.bayesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Against the R package posterior 1.4.0, on four simulated chains of 1,000 draws. */
class ConvergenceTest {
    @Test
    void chainsThatMix() throws IOException {
        Convergence convergence = Convergence.of(chains("rho"));
        assertThat(convergence.rhat()).isCloseTo(1.02018856041, within(1e-7));
        assertThat(convergence.ess()).isCloseTo(374.098502088, withinPercentage(0.5));
    }

    @Test
    void chainsThatAreStuck() throws IOException {
        Convergence convergence = Convergence.of(chains("stuck"));
        assertThat(convergence.rhat()).isCloseTo(4.07156378491, within(1e-6));
        assertThat(convergence.ess()).isCloseTo(4.29955238249, withinPercentage(2));
    }

    @Test
    void aParameterThatNeverMovedHasNoDiagnostics() {
        Convergence convergence = Convergence.of(new double[2][100]);
        assertThat(convergence.rhat()).isNaN();
        assertThat(convergence.ess()).isNaN();
    }

    private static double[][] chains(String name) throws IOException {
        List<List<String>> rows = Files.readAllLines(Path.of("src/test/resources/mcmc_chains.csv")).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        return IntStream.rangeClosed(1, 4)
                .map(chain -> rows.get(0).indexOf(name + "_" + chain))
                .mapToObj(column -> rows.stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.get(column)))
                        .toArray())
                .toArray(double[][]::new);
    }
}
