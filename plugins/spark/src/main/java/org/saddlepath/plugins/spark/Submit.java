package org.saddlepath.plugins.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The class that spark-submit starts. It runs the command of the installation in whose plugins folder this jar lies. */
public final class Submit {
    private Submit() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Path plugins = Jars.own().resolveSibling("");
        Path libraries = Path.of(System.getProperty(
                "saddlepath.libraries", plugins.resolveSibling("lib").toString()));
        if (!Files.isDirectory(libraries)) {
            System.err.println(
                    "Error: Saddlepath's jars are not in " + libraries
                            + ". Submit the jar from the plugins folder of an installation, or name that folder with -Dsaddlepath.libraries.");
            System.exit(2);
        }
        System.setProperty("saddlepath.libraries", libraries.toString());
        System.setProperty("saddlepath.plugins", plugins.toString());
        List<String> words = new ArrayList<>(List.of(arguments));
        if (words.contains("run") || words.contains("check")) {
            words.addAll(List.of("--set", "executor.name=spark"));
        }
        List<Path> jars = new ArrayList<>(Jars.in(libraries));
        jars.addAll(Jars.in(libraries.resolve("workbooks")));
        ClassLoader loader = Jars.loader(jars, Jars.JDK);
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass("org.saddlepath.launcher.cli.Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) words.toArray(String[]::new));
    }
}
