package org.saddlepath.plugins.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.saddlepath.api.InputException;

/** Where Spark's classes are: already in this process under spark-submit, and otherwise in SPARK_HOME. */
record SparkHome(List<Path> jars, ClassLoader parent) {
    static SparkHome find() {
        ClassLoader system = ClassLoader.getSystemClassLoader();
        if (system.getResource("org/apache/spark/SparkContext.class") != null) {
            return new SparkHome(List.of(), system);
        }
        String home = System.getenv("SPARK_HOME");
        if (home == null || !Files.isDirectory(Path.of(home, "jars"))) {
            throw new InputException(
                    "The executor 'spark' needs Spark 4 on this machine, in the cluster's version. Set SPARK_HOME to its folder"
                            + (home == null ? "." : "; " + home + " has no jars/."));
        }
        return new SparkHome(Jars.in(Path.of(home, "jars")), Jars.JDK);
    }

    /** A loader with Spark and this plugin's jar, and nothing of Saddlepath. */
    ClassLoader open() {
        if (!jars.isEmpty() && System.getProperty("log4j2.configurationFile") == null) {
            System.setProperty(
                    "log4j2.configurationFile",
                    Objects.requireNonNull(SparkHome.class.getResource("quiet.properties"))
                            .toString());
        }
        List<Path> all = new ArrayList<>(jars);
        all.add(Jars.own());
        return Jars.loader(all, parent);
    }
}
