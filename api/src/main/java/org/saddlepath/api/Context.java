package org.saddlepath.api;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** What a run lends to its methods: collaborators, threads, the seed, input files and a way to speak to the user. */
public final class Context {
    private final Catalog catalog;
    private final Executor executor;
    private final Seed seed;
    private final Path directory;
    private final Monitor monitor;

    private Context(Catalog catalog, Executor executor, Seed seed, Path directory, Monitor monitor) {
        this.catalog = catalog;
        this.executor = executor;
        this.seed = seed;
        this.directory = directory;
        this.monitor = monitor;
    }

    /** A silent context on the calling thread, with seed 1 and files relative to the working directory. */
    public static Context of(Catalog catalog) {
        return new Context(catalog, Executor.SEQUENTIAL, new Seed(1), Path.of(""), new Monitor() {});
    }

    public Context withExecutor(Executor other) {
        return new Context(catalog, other, seed, directory, monitor);
    }

    public Context withSeed(Seed other) {
        return new Context(catalog, executor, other, directory, monitor);
    }

    public Context withDirectory(Path other) {
        return new Context(catalog, executor, seed, other, monitor);
    }

    public Context withMonitor(Monitor other) {
        return new Context(catalog, executor, seed, directory, other);
    }

    public Catalog catalog() {
        return catalog;
    }

    public Executor executor() {
        return executor;
    }

    /** The study's seed. A method derives its own streams from it. */
    public Seed seed() {
        return seed;
    }

    public Monitor monitor() {
        return monitor;
    }

    /** Makes a collaborator from its name, or from a map or {@link Setting} with {@code name} and options. */
    public <T> T create(Class<T> kind, Object choice) {
        return configure(kind, choice).instance();
    }

    /** As {@link #create}, keeping the description and the resolved options. */
    public <T> Configured<T> configure(Class<T> kind, Object choice) {
        Configured<T> configured = catalog.configure(kind, Setting.of(choice), this);
        monitor.configured(configured);
        return configured;
    }

    /** Finds a file that the input names at {@code named}, and enters it in the record of the run. */
    public Path input(String name, Location named) {
        Path file;
        try {
            file = directory.resolve(name);
        } catch (InvalidPathException e) {
            throw new InputException(named, "'" + name + "' is not a valid file name.", e);
        }
        if (!Files.isRegularFile(file)) {
            String found = Files.isDirectory(file) ? " is a folder, not a file." : " does not exist.";
            throw new InputException(named, file + found + " Paths are relative to the file that names them.");
        }
        monitor.read(file);
        return file;
    }
}
