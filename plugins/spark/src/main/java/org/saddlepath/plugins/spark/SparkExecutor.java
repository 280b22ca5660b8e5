package org.saddlepath.plugins.spark;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.saddlepath.api.Cluster;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Executor;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;

/** Spreads cells, replications, windows, chains and particles over an Apache Spark cluster. */
public final class SparkExecutor implements Method<Executor> {
    private static final String MASTER_KEY = "spark.master";

    private static final Option<String> MASTER = Option.optional(
            "master", OptionType.text(), "The master's URL, as spark://HOST:7077; under spark-submit, its --master");
    private static final Option<Integer> TIMEOUT =
            Option.of("timeout", OptionType.integer(1), 40, "Seconds to wait for the master and a first worker");
    private static final Option<Integer> THREADS =
            Option.optional("threads", OptionType.integer(1, 4096), "Threads for the work that stays on this machine");

    @Override
    public Description<Executor> describe() {
        return Description.of(
                        Executor.class, "spark", "Runs cells, replications, windows and chains on a Spark cluster")
                .withOptions(MASTER, TIMEOUT, THREADS);
    }

    /** Spark's other settings can start programs, so they come from Java's properties and never from a study. */
    @Override
    public Executor create(Options options, Context context) {
        String master = options.find(MASTER)
                .or(() -> Optional.ofNullable(System.getProperty(MASTER_KEY)))
                .orElseThrow(() ->
                        new InputException("Name the cluster, as in {name: spark, master: 'spark://HOST:7077'}."));
        SparkHome spark = SparkHome.find();
        Map<String, Object> threads = new HashMap<>(Map.of("name", "threads"));
        options.find(THREADS).ifPresent(count -> threads.put("threads", count));
        Executor local = context.create(Executor.class, threads);
        return new Cluster() {
            @Override
            public Connection connect(List<Path> classPath, String worker, byte[] cargo) {
                try {
                    return new SparkConnection(
                            spark,
                            master,
                            options.get(TIMEOUT),
                            Bundle.write(classPath, worker, cargo),
                            context.monitor());
                } catch (InputException e) {
                    throw e.orAt(options.location(MASTER));
                }
            }

            @Override
            public <T> List<T> map(int units, IntFunction<T> work) {
                return local.map(units, work);
            }

            @Override
            public int parallelism() {
                return local.parallelism();
            }
        };
    }
}
