package org.saddlepath.benchmarks.kalman;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.benchmarks.Jmh;
import org.saddlepath.benchmarks.Peer;
import org.saddlepath.benchmarks.Python;

/** The Kalman filter alone, beside that of statsmodels on the smallest state vector that it can take. */
public final class Main {
    /** The fastest of 100 runs with each recursion. Its start is given to it, and costs it nothing. */
    private static final String TIMING = """
            import time
            import numpy as np
            from scipy.linalg import solve_discrete_lyapunov
            from statsmodels.tsa.statespace.kalman_filter import KalmanFilter
            T, R, Q, Z, y = (np.loadtxt(name + '.txt') for name in 'TRQZy')
            kept = (abs(T).sum(0) + abs(Z).sum(0)) > 0
            T, R, Z = T[kept][:, kept], R[kept], Z[:, kept]
            best = np.inf
            for univariate, chandrasekhar in ((False, False), (True, False), (False, True), (True, True)):
                f = KalmanFilter(len(Z), len(T), len(Q), transition=T, selection=R, state_cov=Q, design=Z)
                f.bind(y)
                f.filter_univariate, f.filter_chandrasekhar = univariate, chandrasekhar
                f.initialize_known(np.zeros(len(T)), solve_discrete_lyapunov(T, R @ Q @ R.T))
                for run in range(100):
                    started = time.perf_counter()
                    loglik = f.loglike()
                    best = min(best, time.perf_counter() - started)
            answer = [best, loglik]
            """;

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Path folder = Files.createDirectories(Path.of("benchmarks/target/kalman"));
        FilterAlone ours = new FilterAlone();
        LinearStateSpace space = ours.space.linear().orElseThrow();
        LinearSystem system = space.system(0);
        Dataset data = ours.problem.observations();
        Matrix centred = Matrix.of(
                data.periods(),
                data.names().size(),
                (t, i) -> data.get(t, i)
                        - space.origin(
                                space.variables().names().indexOf(data.names().get(i))));
        Map<String, Matrix> matrices = Map.of(
                "T",
                system.transition(),
                "R",
                system.impact(),
                "Q",
                system.shockCovariance(),
                "Z",
                system.loadings(),
                "y",
                centred);
        for (Map.Entry<String, Matrix> matrix : matrices.entrySet()) {
            Peer.write(folder.resolve(matrix.getKey() + ".txt"), matrix.getValue());
        }
        double[] peer = Python.run(folder, TIMING);
        if (!(Math.abs(peer[1] - ours.likelihood()) < 1e-6)) {
            throw new IllegalStateException("The likelihoods are " + ours.likelihood() + " and " + peer[1]);
        }
        double seconds = Jmh.seconds(FilterAlone.class, Map.of());
        System.out.printf(
                Locale.ROOT,
                "Kalman filter alone: %.3f ms, statsmodels %.2f ms, ratio %.1f (target 4)%n",
                1e3 * seconds,
                1e3 * peer[0],
                peer[0] / seconds);
    }
}
