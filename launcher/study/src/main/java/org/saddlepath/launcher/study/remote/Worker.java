package org.saddlepath.launcher.study.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.launcher.study.compare.Plans;
import org.saddlepath.launcher.study.compare.SavedCells;
import org.saddlepath.launcher.study.engine.Methods;
import org.saddlepath.launcher.study.engine.SavedDraws;
import org.saddlepath.launcher.study.engine.Workshop;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.Observer;

/** Does units of work in another process, on as many threads as call it. */
public final class Worker implements BiFunction<byte[], Integer, byte[]> {
    private final Workshop workshop;
    private final Parcels parcels;
    private final Optional<Failure> unfit;
    private final int checkWarnings;
    private final int checkNotes;

    public Worker(byte[] parcel, Path folder) throws IOException {
        // The services are in this class's loader, which a cluster's threads know nothing of.
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        thread.setContextClassLoader(Worker.class.getClassLoader());
        try {
            Cargo cargo = (Cargo) new Parcels(new Roster()).unpack(parcel);
            Path root = folder.resolve("root");
            Path directory = root.resolve(cargo.start());
            cargo.unload(root, folder.resolve("plugins"));
            Setting.Mapping study = cargo.study().with("executor", Setting.of(Map.of("threads", 1)));
            workshop = new Workshop(
                    new Methods(List.of(folder.resolve("plugins")), List.of()),
                    study,
                    directory,
                    Problem.EMPTY,
                    new Observer() {});
            // A message names files as the user does.
            String here = directory + directory.getFileSystem().getSeparator();
            String there = cargo.directory().isEmpty() ? "" : cargo.directory() + "/";
            parcels = new Parcels(workshop.roster(), text -> text.replace(here, there));
            unfit = check(study, cargo, folder);
            checkWarnings = workshop.journal().warnings().size();
            checkNotes = workshop.journal().notes().size();
        } finally {
            thread.setContextClassLoader(outer);
        }
    }

    @Override
    public byte[] apply(byte[] job, Integer unit) {
        try {
            if (unfit.isPresent()) {
                return reply(
                        Optional.empty(),
                        unfit.get().kind(),
                        "On a worker: " + unfit.get().message());
            }
            try {
                Object value = ((IntFunction<?>) parcels.unpack(job)).apply(unit);
                return reply(Optional.of(value), Failure.Kind.BUG, "");
            } catch (RuntimeException | IOException | LinkageError | AssertionError thrown) {
                Failure failure = workshop.methods().failure(thrown);
                return reply(Optional.empty(), failure.kind(), failure.message());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<Failure> check(Setting.Mapping study, Cargo cargo, Path folder) {
        try {
            Plans.of(workshop, study, SavedCells.NONE, new SavedDraws(Optional.empty()));
            if (workshop.roster().size() != cargo.members()
                    || !workshop.inputs().paths().stream().allMatch(file -> file.startsWith(folder))) {
                throw new InputException(
                        "The study does not read as it did on the driver. Name the files that a model includes by relative paths.");
            }
            return Optional.empty();
        } catch (RuntimeException | LinkageError thrown) {
            return Optional.of(workshop.methods().failure(thrown));
        }
    }

    private byte[] reply(Optional<Object> value, Failure.Kind kind, String message) throws IOException {
        return parcels.pack(new Reply(
                value,
                kind,
                message,
                since(workshop.journal().warnings(), checkWarnings),
                since(workshop.journal().notes(), checkNotes)));
    }

    private static List<String> since(List<String> said, int first) {
        return said.stream().skip(first).toList();
    }
}
