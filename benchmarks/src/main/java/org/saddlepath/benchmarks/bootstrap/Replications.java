package org.saddlepath.benchmarks.bootstrap;

import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;

/** A whole study on one thread: a VAR(4) in three US series, 2,000 bootstrap replications, and its responses' bands. */
@State(Scope.Thread)
public class Replications {
    static final Path DATA = Path.of("examples/data/us_macro.csv").toAbsolutePath();
    static final List<String> SERIES = List.of("infl", "unemp", "tbilrate");
    static final int COUNT = 2000;
    static final int HORIZON = 21;

    private final Study study = Study.parse("""
                    model: {name: var, lags: 4}
                    data: {sample: [1959Q2, 2009Q3]}
                    executor: {threads: 1}
                    tasks:
                      - estimate: {estimator: {name: ols, bands: bootstrap}}
                      - irf: {level: 0.9}
                    """)
            .set("data.file", DATA.toString())
            .set("model.variables", SERIES)
            .set("tasks.estimate.estimator.replications", COUNT)
            .set("tasks.irf.horizon", HORIZON);

    @Benchmark
    public Result responses() {
        return study.run().task("irf");
    }
}
