package org.saddlepath.plugins.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** The Spark application. It is called by reflection, from another class loader. */
public final class Driver {
    /** Beyond this, units share a task, since Spark keeps a record of each. */
    private static final int MOST_TASKS = 20_000;

    private static final String JAVA_OPTIONS = "spark.executor.extraJavaOptions";
    private static final String VECTORS =
            "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0";

    private final JavaSparkContext spark;
    private final String bundle;

    public Driver(String master, Path bundle) {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "Saddlepath")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.task.maxFailures", "16")
                .setIfMissing("spark.driver.maxResultSize", "0");
        settings.set(JAVA_OPTIONS, VECTORS + " " + settings.get(JAVA_OPTIONS, ""));
        this.spark = new JavaSparkContext(settings);
        this.bundle = String.valueOf(bundle.getFileName());
        spark.addJar(Jars.own().toUri().toString());
        spark.addFile(bundle.toUri().toString());
    }

    /** Spark lists the driver among the executors. */
    public int workers() {
        return spark.isLocal() ? 1 : spark.sc().statusTracker().getExecutorInfos().length - 1;
    }

    public void run(byte[] job, int units, ObjIntConsumer<byte[]> finished) {
        Broadcast<byte[]> shared = spark.broadcast(job);
        List<Integer> numbers = IntStream.range(0, units).boxed().toList();
        spark.sc()
                .<Integer, Map<Integer, byte[]>>runJob(
                        spark.parallelize(numbers, Math.min(units, MOST_TASKS)).rdd(),
                        new Units(bundle, shared),
                        (task, results) -> {
                            results.forEach((unit, result) -> finished.accept(result, unit));
                            return BoxedUnit.UNIT;
                        },
                        ClassTag.apply(Map.class));
        shared.destroy();
    }

    public void close() {
        spark.close();
    }
}
