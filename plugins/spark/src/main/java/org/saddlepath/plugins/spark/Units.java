package org.saddlepath.plugins.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;
import scala.Function1;
import scala.collection.Iterator;

/** A Spark task: some units of one job. It runs in an executor's process. */
final class Units implements Function1<Iterator<Integer>, Map<Integer, byte[]>>, Serializable {
    private static final long serialVersionUID = 1L;

    /** One for each process, so the model is compiled once there. */
    private static final Map<String, BiFunction<byte[], Integer, byte[]>> WORKERS = new ConcurrentHashMap<>();

    private final String bundle;
    private final Broadcast<byte[]> job;

    Units(String bundle, Broadcast<byte[]> job) {
        this.bundle = bundle;
        this.job = job;
    }

    @Override
    public Map<Integer, byte[]> apply(Iterator<Integer> units) {
        BiFunction<byte[], Integer, byte[]> worker =
                WORKERS.computeIfAbsent(bundle, name -> Bundle.start(Path.of(SparkFiles.get(name))));
        Map<Integer, byte[]> results = new HashMap<>();
        while (units.hasNext()) {
            Integer unit = units.next();
            results.put(unit, worker.apply(job.value(), unit));
        }
        return results;
    }
}
