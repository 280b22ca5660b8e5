package org.saddlepath.benchmarks.timeseries;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;
import org.saddlepath.benchmarks.Jmh;
import org.saddlepath.benchmarks.Python;

/** Checks that Saddlepath and statsmodels reach the same likelihood, then prints the time of one fit by each. */
public final class Main {
    private static final int TARGET = 5;
    private static final double SAME_LOGLIK = 1e-3;

    /** The best of several runs of the fastest way. Each climbs from one start, and Saddlepath from several. */
    private static final String SCRIPT = """
            import time, warnings
            import pandas as pd
            from statsmodels.tsa.api import ARIMA, MarkovAutoregression, MarkovRegression
            warnings.simplefilter('ignore')
            y = pd.read_csv(r'%s')['%s'].to_numpy()[%d:]
            def timed(fit):
                started = time.process_time()
                result = fit()
                result.bse
                return time.process_time() - started, result.llf
            answer = min(timed(fit) for fit in [%s] for run in range(5))
            """;

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Path folder = Files.createDirectories(Path.of("benchmarks/target/timeseries"));
        System.out.printf(
                "| %-32s | %10s | %11s | %5s | %s%n",
                "Maximum likelihood fit", "Saddlepath", "statsmodels", "Ratio", "Target");
        for (Fit.Case which : Fit.Case.values()) {
            double[] peer = Python.run(folder, SCRIPT.formatted(which.file, which.column, which.skipped, which.peers));
            Fit fit = new Fit();
            fit.which = which;
            fit.load();
            if (!(Math.abs(fit.loglik() - peer[1]) < SAME_LOGLIK)) {
                throw new IllegalStateException(which.title + ": " + fit.loglik() + ", but statsmodels has " + peer[1]);
            }
            double seconds = Jmh.seconds(Fit.class, Map.of("which", which.name()));
            System.out.printf(
                    Locale.ROOT,
                    "| %-32s | %7.1f ms | %8.1f ms | %5.1f | %d%n",
                    which.title,
                    1e3 * seconds,
                    1e3 * peer[0],
                    peer[0] / seconds,
                    TARGET);
        }
    }
}
