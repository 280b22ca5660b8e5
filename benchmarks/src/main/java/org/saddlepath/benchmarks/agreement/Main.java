package org.saddlepath.benchmarks.agreement;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.saddlepath.benchmarks.agreement.Dynare.Recording;
import org.saddlepath.benchmarks.agreement.Saddlepath.Outcome;
import org.saddlepath.benchmarks.agreement.Tables.Ending;
import org.saddlepath.launcher.study.results.Failure;

/** Runs every {@code .mod} file of a folder in Saddlepath and in Dynare, and tabulates the differences. */
public final class Main {
    private static final String USAGE = "usage: benchmarks/run agreement FOLDER [--only REGEX] [--skip FOLDER,...]"
            + " [--seconds N] [--cache FOLDER] [--explained FILE] [--out FILE]";

    private static final Map<String, String> DEFAULTS = Map.of(
            "--only", "",
            "--skip", "",
            "--seconds", "120",
            "--cache", "benchmarks/target/agreement-cache",
            "--explained", "benchmarks/explained.tsv",
            "--out", "benchmarks/target/agreement.tsv");

    private final Map<String, String> options = new HashMap<>(DEFAULTS);
    private final Path folder;

    Main(String... arguments) {
        if (arguments.length % 2 == 0 || !Files.isDirectory(Path.of(arguments[0]))) {
            throw new IllegalArgumentException("Name a folder that exists, and give each option a value.");
        }
        folder = Path.of(arguments[0]).toAbsolutePath().normalize();
        for (int i = 1; i < arguments.length; i += 2) {
            if (options.replace(arguments[i], arguments[i + 1]) == null) {
                throw new IllegalArgumentException("There is no option " + arguments[i] + ".");
            }
        }
    }

    /** The exit status is 1 after a crash or an unexplained difference. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        try {
            Main command = new Main(arguments);
            Tables tables = command.run();
            Files.writeString(Path.of(command.option("--out")), tables.tsv());
            System.out.print(tables.summary());
            System.out.println("Each file's rows are in " + command.option("--out"));
            System.exit(tables.isClean() ? 0 : 1);
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage() + "\n" + USAGE);
            System.exit(2);
        }
    }

    Tables run() throws IOException, InterruptedException {
        Tables tables = new Tables(new Explanations(Path.of(option("--explained"))));
        Duration limit = Duration.ofSeconds(Long.parseLong(option("--seconds")));
        Pattern only = Pattern.compile(option("--only"));
        List<String> skipped = List.of(option("--skip").split(",", -1));
        try (Scratch scratch = new Scratch(folder)) {
            List<Path> models = scratch.models().stream()
                    .filter(model -> only.matcher(model.toString()).find())
                    .filter(model -> skipped.stream().noneMatch(model::startsWith))
                    .toList();
            if (models.isEmpty()) {
                throw new IllegalArgumentException(folder + " has no .mod file to run.");
            }
            Dynare dynare = new Dynare(scratch, Path.of(option("--cache")), limit);
            for (Path model : models) {
                System.err.println(model);
                Optional<Outcome> ours = Saddlepath.run(scratch.resolve(model), limit);
                Optional<Failure> failure = ours.flatMap(Outcome::failure);
                String message = failure.map(Failure::message).orElse("");
                Ending ending = ours.map(Main::ending).orElse(Ending.TOO_SLOW);
                List<Difference> differences = List.of();
                if (ending == Ending.COMPARED || ending == Ending.NO_ANSWER) {
                    Recording theirs = dynare.run(model);
                    differences = Comparison.of(ours.orElseThrow(), theirs);
                    ending = failure.isPresent() ? ending : ending(differences);
                    message +=
                            theirs.failure().map(reason -> " Dynare: " + reason).orElse("");
                }
                tables.add(model, ending, scratch.withoutRoot(message).strip(), differences);
            }
        }
        return tables;
    }

    private String option(String name) {
        return Objects.requireNonNull(options.get(name));
    }

    private static Ending ending(Outcome ours) {
        return ours.failure()
                .map(failure -> switch (failure.kind()) {
                    case INPUT -> Ending.REFUSED;
                    case NO_ANSWER -> Ending.NO_ANSWER;
                    case BUG -> Ending.CRASHED;
                })
                .orElse(ours.steps().isEmpty() ? Ending.NO_COMMAND : Ending.COMPARED);
    }

    private static Ending ending(List<Difference> differences) {
        if (differences.stream().noneMatch(Difference::isCompared)) {
            return Ending.ONLY_HERE;
        }
        boolean cut = differences.stream().anyMatch(each -> each.kind() == Kind.COMMANDS && !each.isCompared());
        return cut ? Ending.IN_PART : Ending.COMPARED;
    }
}
