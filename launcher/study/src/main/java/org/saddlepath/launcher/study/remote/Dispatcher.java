package org.saddlepath.launcher.study.remote;

import java.io.File;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Cluster;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Setting;
import org.saddlepath.launcher.study.engine.Workshop;
import org.saddlepath.launcher.study.results.Failure;

/** Sends portable work to a cluster, and keeps the rest here. */
public final class Dispatcher implements Executor {
    private final Cluster cluster;
    private final Workshop workshop;
    private final Setting.Mapping study;
    private final Path directory;
    private final Parcels parcels;
    private Cluster.@Nullable Connection connection;

    public Dispatcher(Cluster cluster, Workshop workshop, Setting.Mapping study, Path directory) {
        this.cluster = cluster;
        this.workshop = workshop;
        this.study = study;
        this.directory = directory;
        this.parcels = new Parcels(workshop.roster());
    }

    /** Before any work, so that a wrong address shows at once. */
    public void connect() {
        try {
            Cargo cargo = Cargo.of(
                    study,
                    directory,
                    workshop.inputs().paths(),
                    workshop.roster().size());
            connection = cluster.connect(classPath(), Worker.class.getName(), new Parcels(new Roster()).pack(cargo));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public <T> List<T> map(int units, IntFunction<T> work) {
        return cluster.map(units, work);
    }

    @Override
    @SuppressWarnings("unchecked") // A worker returns what the work does.
    public <T> void spread(int units, Portable<T> work, ObjIntConsumer<T> finished) {
        Optional<byte[]> job = units == 0 ? Optional.empty() : packed(work);
        if (job.isEmpty()) {
            Executor.super.spread(units, work, finished);
            return;
        }
        Objects.requireNonNull(connection).run(job.get(), units, (parcel, unit) -> {
            Reply reply = (Reply) parcels.unpack(parcel);
            reply.warnings().forEach(workshop.journal()::warn);
            reply.notes().forEach(workshop.journal()::note);
            finished.accept(
                    (T) reply.value()
                            .orElseThrow(
                                    () -> new Failure(reply.kind(), reply.message(), Optional.empty()).asException()),
                    unit);
        });
    }

    @Override
    public int parallelism() {
        return cluster.parallelism();
    }

    public void close() {
        if (connection != null) {
            connection.close();
        }
    }

    private Optional<byte[]> packed(Portable<?> work) {
        try {
            return Optional.of(parcels.pack(work));
        } catch (NotSerializableException e) {
            workshop.journal()
                    .warn("Some work ran on this machine and not on the cluster, because it holds a " + e.getMessage()
                            + " that the workers lack.");
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** This installation's own code. A folder of jars stands for the jars in it and in its folders. */
    private static List<Path> classPath() throws IOException {
        String paths = System.getProperty(
                "saddlepath.libraries", System.getProperty("jdk.module.path", System.getProperty("java.class.path")));
        List<Path> entries = new ArrayList<>();
        for (String name : paths.split(File.pathSeparator, -1)) {
            Path entry = Path.of(name);
            try (Stream<Path> files = Files.isDirectory(entry) ? Files.walk(entry, 2) : Stream.empty()) {
                List<Path> jars = files.filter(file -> file.toString().endsWith(".jar"))
                        .sorted()
                        .toList();
                entries.addAll(jars.isEmpty() ? List.of(entry) : jars);
            }
        }
        entries.removeIf(entry -> entry.toString().isEmpty() || !Files.exists(entry));
        return entries;
    }
}
