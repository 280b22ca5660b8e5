package org.saddlepath.benchmarks.agreement;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.saddlepath.benchmarks.Octave;
import org.saddlepath.benchmarks.Peer;

/** Runs model files in the installed Dynare, and keeps what it records of each, with its log, in a cache. */
final class Dynare {
    /** Part of each name in the cache. Raise it when the Octave code records something else. */
    private static final int RECORDER = 1;

    private static final List<String> FUNCTIONS =
            List.of("record_file", "instrument_driver", "run_command", "no_search", "write_record", "no_display");

    /** These draw, wait for the user, or do in Dynare 6 what 5 does unasked. Each would stop a run. */
    private static final String DISPLAYS = """
            figure subplot plot plot3 line bar area fill patch surf mesh contour scatter hist histogram stairs axis axes
            gca gcf title sgtitle suptitle xlabel ylabel zlabel xlim ylim xticks yticks xticklabels legend text grid box
            hold orient print saveas savefig annotation drawnow clf close pause keyboard rplot plot_shock_decomposition
            ksdensity send_irfs_to_workspace send_endogenous_variables_to_workspace
            """;

    /**
     * What Dynare did with a file.
     *
     * @param failure why it stopped before the end of the file
     */
    record Recording(List<Snapshot> commands, Optional<String> failure) {}

    private final Scratch scratch;
    private final Path cache;
    private final Duration limit;
    private final Path functions;

    Dynare(Scratch scratch, Path cache, Duration limit) throws IOException {
        this.scratch = scratch;
        this.cache = Files.createDirectories(cache);
        this.limit = limit;
        this.functions = scratch.folder("functions");
        for (String name : FUNCTIONS) {
            try (InputStream code = Objects.requireNonNull(Dynare.class.getResourceAsStream(name + ".m"))) {
                Files.copy(code, functions.resolve(name + ".m"));
            }
        }
    }

    Recording run(Path model) throws IOException, InterruptedException {
        String name = stem(model) + "-" + scratch.hash(model) + "-" + RECORDER;
        Path saved = cache.resolve(name + ".bin");
        if (!Files.exists(saved)) {
            record(scratch.resolve(model), saved, cache.resolve(name + ".log"));
        }
        List<Snapshot> records = Snapshot.read(saved);
        String ending = records.stream()
                .filter(record -> record.has("ending"))
                .map(record -> record.text("ending"))
                .findFirst()
                .orElse("Octave crashed, or was stopped at the time limit");
        return new Recording(
                records.stream().filter(record -> record.has("command")).toList(),
                Optional.of(ending).filter(message -> !message.isEmpty()));
    }

    private void record(Path model, Path saved, Path log) throws IOException, InterruptedException {
        Path folder = Objects.requireNonNull(model.getParent());
        // Dynare calls its hooks by Octave's run, which a script of that name would hide.
        Files.deleteIfExists(folder.resolve("run.m"));
        Path recording = Files.write(functions.resolve("recording"), new byte[0]);
        String script = "addpath('%s');\nno_display('%s', '%s');\nrecord_file('%s');"
                .formatted(
                        functions, scratch.folder("displays"), DISPLAYS.strip().replace('\n', ' '), runnable(model));
        ProcessBuilder command = Peer.process(folder, Octave.command(folder, script));
        command.environment().put("RECORDING", recording.toString());
        Process octave = command.start();
        try {
            octave.getOutputStream().close();
            octave.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
        } finally {
            octave.descendants().forEach(ProcessHandle::destroyForcibly);
            octave.destroyForcibly().waitFor();
        }
        Files.move(Peer.log(folder), log, StandardCopyOption.REPLACE_EXISTING);
        // Another run may be reading the cache, and must find the whole file or none.
        Path draft = Files.createTempFile(cache, "draft", "");
        Files.move(recording, draft, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, saved, StandardCopyOption.ATOMIC_MOVE);
        scratch.restore();
    }

    /** Dynare needs a name that is an identifier, and that no {@code .m} file has. Returns it. */
    private static String runnable(Path model) throws IOException {
        String stem = stem(model);
        if (stem.matches("[A-Za-z]\\w{0,38}") && !Files.exists(model.resolveSibling(stem + ".m"))) {
            return stem + ".mod";
        }
        Files.copy(model, model.resolveSibling("renamed_model.mod"));
        return "renamed_model.mod";
    }

    private static String stem(Path model) {
        return model.getFileName().toString().replaceFirst("\\.mod$", "");
    }
}
