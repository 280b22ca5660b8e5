package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

/** Studies with fewer draws, particles and replications, so that all of them can run in a test. */
final class Shortened {
    static final Path EXAMPLES = Command.ROOT.resolve("examples");

    private static final Map<String, Integer> MOST =
            Map.of("draws", 200, "particles", 300, "replications", 3, "points", 5, "warmup", 200);
    private static final Pattern COUNT = Pattern.compile("\\b(" + String.join("|", MOST.keySet()) + "): (\\d+)\\b");
    private static final int BOOTSTRAPS = 100;

    private Shortened() {}

    static List<Path> examples(String pattern) throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            return files.filter(Files::isRegularFile)
                    .map(EXAMPLES::relativize)
                    .filter(file ->
                            file.toString().matches(pattern) && !file.toString().contains("-results"))
                    .sorted()
                    .toList();
        }
    }

    static void copyExamples(Path folder) throws IOException {
        for (Path file : examples(".*")) {
            Files.createDirectories(folder.resolve(file).getParent());
            Files.copy(EXAMPLES.resolve(file), folder.resolve(file));
        }
    }

    /** Overwrites the file. */
    static Study study(Path file) throws IOException {
        String text = Files.readString(file)
                .replaceAll(
                        "(?<=sampler: )smc\\b|\\{name: smc[^}]*}", "{name: smc, particles: 120, chains: 2, moves: 1}")
                .replaceAll("\\{name: (pcn|rwmh|independence|blocked|gibbs), (?![^}]*warmup)", "$0warmup: 50, ")
                .replace("estimator: ml, optimizer: bfgs", "estimator: ml, optimizer: none");
        Files.writeString(file, COUNT.matcher(text).replaceAll(count -> {
            boolean bootstraps = count.group(1).equals("replications") && text.contains("bands:");
            return count.group(1) + ": "
                    + Math.min(Integer.parseInt(count.group(2)), bootstraps ? BOOTSTRAPS : MOST.get(count.group(1)));
        }));
        Study study = Study.read(file);
        if (text.contains("\ncompare:") && !text.contains("monte-carlo:")) {
            return study.set("compare.timing", "once");
        }
        if (study.check().options().get("tasks") instanceof Map<?, ?> tasks && !text.contains("monte-carlo:")) {
            tasks.forEach((id, task) -> shortenSampler(study, id, task));
        }
        return study;
    }

    static void assertRuns(Study study) {
        Run run = study.run();
        assertThat(run.cells()).allSatisfy(cell -> assertThat(cell.failure()).isEmpty());
        assertThat(run.tasks().size() + run.cells().size()).isPositive();
    }

    /** A sampler's default length is not in the text, and the search for a mode would take longer than the draws. */
    private static void shortenSampler(Study study, Object id, Object task) {
        if (task instanceof Map<?, ?> options
                && options.get("estimator") instanceof Map<?, ?> estimator
                && (options.containsKey("sampler") ? options.get("sampler") : estimator.get("sampler"))
                        instanceof Map<?, ?> sampler
                && List.of("pcn", "rwmh").contains(sampler.get("name"))) {
            study.set("tasks." + id + ".sampler", Map.of("name", sampler.get("name"), "draws", 200, "warmup", 50));
            study.set("tasks." + id + ".optimizer", "none");
        }
    }
}
