package org.saddlepath.benchmarks.bootstrap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import org.saddlepath.api.result.Result;
import org.saddlepath.benchmarks.Jmh;
import org.saddlepath.benchmarks.Python;

/** Checks that Saddlepath and statsmodels give the same responses and bootstrap bands, then prints their times. */
public final class Main {
    private static final int TARGET = 5;
    private static final double SAME_RESPONSES = 1e-9;

    /** The two sides' 5% quantiles of 2,000 draws differ by about 0.02 of a band's width; skewed tails by more. */
    private static final double SAME_BANDS = 0.15;

    /** The samples are made all at once in NumPy, which is faster than statsmodels' own irf_resim. */
    private static final String SCRIPT = """
            import time
            import numpy as np, pandas as pd
            from statsmodels.tsa.api import VAR
            y = pd.read_csv(r'%s')[['%s']].to_numpy()[1:]
            count, steps, p = %d, %d, 4
            def bands():
                fit = VAR(y).fit(p)
                errors = fit.resid * np.sqrt(fit.nobs / fit.df_resid)
                picks = np.random.default_rng(1).integers(fit.nobs, size=(count, len(y)))
                samples = np.tile(y, (count, 1, 1))
                for t in range(p, len(y)):
                    lags = samples[:, t - p:t][:, ::-1].reshape(count, -1)
                    samples[:, t] = fit.params[0] + lags @ fit.params[1:] + errors[picks[:, t]]
                draws = [VAR(sample).fit(p).orth_ma_rep(steps) for sample in samples]
                return np.array([fit.orth_ma_rep(steps), *np.quantile(draws, [0.05, 0.95], axis=0)])
            times = []
            for run in range(2):
                started = time.process_time()
                found = bands()
                times.append(time.process_time() - started)
            answer = np.append(min(times), found.transpose(0, 3, 2, 1))
            """;

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        double[] peer = Python.run(
                Files.createDirectories(Path.of("benchmarks/target/bootstrap")),
                SCRIPT.formatted(
                        Replications.DATA,
                        String.join("', '", Replications.SERIES),
                        Replications.COUNT,
                        Replications.HORIZON - 1));
        Result result = new Replications().responses();
        double[] responses = flat(result, "responses");
        double[] lower = flat(result, "lower", "responses");
        double[] upper = flat(result, "upper", "responses");
        int size = responses.length;
        for (int i = 0; i < size; i++) {
            double allowed = SAME_RESPONSES + SAME_BANDS * (upper[i] - lower[i]);
            if (!(Math.abs(responses[i] - peer[1 + i]) < SAME_RESPONSES
                    && Math.abs(lower[i] - peer[1 + size + i]) < allowed
                    && Math.abs(upper[i] - peer[1 + 2 * size + i]) < allowed)) {
                throw new IllegalStateException("Response " + i + " or its band differs from that of statsmodels");
            }
        }
        double seconds = Jmh.seconds(Replications.class, Map.of());
        System.out.printf(
                "| %-32s | %10s | %11s | %5s | %s%n", "VAR bootstrap", "Saddlepath", "statsmodels", "Ratio", "Target");
        System.out.printf(
                Locale.ROOT,
                "| %-32s | %7.0f ms | %8.0f ms | %5.1f | %d%n",
                "2,000 replications with bands",
                1e3 * seconds,
                1e3 * peer[0],
                peer[0] / seconds,
                TARGET);
    }

    /** By shock, variable and period. */
    private static double[] flat(Result result, String... path) {
        return Replications.SERIES.stream()
                .flatMap(shock -> Replications.SERIES.stream()
                        .map(variable -> Stream.concat(Arrays.stream(path), Stream.of(shock, variable))
                                .toArray(String[]::new)))
                .flatMapToDouble(keys -> Arrays.stream(result.numbers(keys)))
                .toArray();
    }
}
