package org.saddlepath.launcher.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.launcher.report.Console;
import org.saddlepath.launcher.report.Report;
import org.saddlepath.launcher.study.results.Run;

/** The folder of a run under way. Ctrl-C leaves in it either the earlier results or the new ones, and says which. */
final class RunFolder implements AutoCloseable {
    private final Path path;
    private final Console console;
    private final Thread onSignal = new Thread(this::interrupt, "interrupt");
    private boolean interrupted;
    private boolean written;

    /** Refuses a folder that cannot take the results. */
    RunFolder(Path path, Console console) {
        this.path = path;
        this.console = console;
        Report.check(path);
        refuseLinks(cells());
        refuseLinks(draws());
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    Path cells() {
        return path.resolve("saved-cells");
    }

    Path draws() {
        return path.resolve("saved-draws");
    }

    /** Java does not halt before its hooks return, so holding the lock lets the writing finish. */
    synchronized void write(Run run) {
        if (interrupted) {
            throw new InputException("The run was interrupted before its results were written.");
        }
        Report.write(run, path);
        written = true;
    }

    synchronized void interrupt() {
        interrupted = true;
        String resume = Files.isDirectory(cells()) || Files.isDirectory(draws())
                ? " To go on from what was saved, run again with --resume."
                : "";
        console.say(
                written
                        ? "Interrupted. The results had been written, and are in " + path + "."
                        : "Interrupted. No results were written, and any earlier ones in " + path + " are whole."
                                + resume);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and has the last word.
        }
    }

    /** Saved work is appended to and cut short in place, which through a link would change a file elsewhere. */
    private void refuseLinks(Path saved) {
        if (!Files.exists(saved, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (Stream<Path> files = Files.walk(saved)) {
            Optional<Path> link = files.filter(Files::isSymbolicLink).findFirst();
            if (link.isPresent()) {
                throw new InputException("Results cannot go to " + path + ": " + link.get() + " is a symbolic link,"
                        + " which may lead out of it. Remove the link, or choose another folder with --out.");
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    Location.NONE,
                    "Results cannot go to " + path + ": " + saved
                            + " cannot be read. Choose another folder with --out.",
                    e);
        }
    }
}
