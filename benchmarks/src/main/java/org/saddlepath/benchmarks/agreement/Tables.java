package org.saddlepath.benchmarks.agreement;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** What the files of a collection gave: a row for each difference, and counts of files. */
final class Tables {
    /** How a file ended. */
    enum Ending {
        COMPARED("Runs in both"),
        IN_PART("Runs; some commands on one side only"),
        ONLY_HERE("Runs; Dynare fails before any result"),
        NO_COMMAND("Holds no command"),
        NO_ANSWER("No answer (exit status 3)"),
        REFUSED("Refused (exit status 2)"),
        TOO_SLOW("Stopped at the time limit"),
        CRASHED("Crashes");

        private final String label;

        Ending(String label) {
            this.label = label;
        }
    }

    private record Row(Path model, Difference difference, Optional<String> explanation) {
        boolean isUnexplained() {
            return difference.exceedsTolerance() && explanation.isEmpty();
        }
    }

    private static final String COUNTS = "| %-23s | %8s | %11s | %9s | %11s | %14s |%n";

    private final Explanations explanations;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Ending, Integer> endings = new EnumMap<>(Ending.class);
    private final StringBuilder lines = new StringBuilder("file\tresult\tverdict\tdifference\twhere\texplanation\n");

    Tables(Explanations explanations) {
        this.explanations = explanations;
    }

    void add(Path model, Ending ending, String message, List<Difference> differences) {
        endings.merge(ending, 1, Integer::sum);
        line(model.toString(), "file", ending.label, "", message, "");
        for (Difference difference : differences) {
            Row row = new Row(
                    model,
                    difference,
                    difference.exceedsTolerance() ? explanations.of(model, difference) : Optional.empty());
            rows.add(row);
            line(
                    model.toString(),
                    difference.kind().label(),
                    verdict(row),
                    size(difference),
                    difference.where(),
                    row.explanation().orElse(""));
        }
    }

    /** Whether nothing crashed, and every difference has an explanation. */
    boolean isClean() {
        return !endings.containsKey(Ending.CRASHED) && rows.stream().noneMatch(Row::isUnexplained);
    }

    String tsv() {
        return lines.toString();
    }

    String summary() {
        StringBuilder text = new StringBuilder();
        endings.forEach((ending, count) -> text.append("| %-37s | %4d |%n".formatted(ending.label, count)));
        text.append(("%n" + COUNTS)
                .formatted("Files", "Compared", "Within 1e-6", "Explained", "Unexplained", "Not comparable"));
        for (Kind kind : Kind.values()) {
            long compared = files(kind, row -> row.difference().isCompared());
            long differing = files(kind, row -> row.difference().exceedsTolerance());
            long unexplained = files(kind, Row::isUnexplained);
            long skipped = files(kind, row -> !row.difference().isCompared());
            text.append(COUNTS.formatted(
                    kind.label(), compared, compared - differing, differing - unexplained, unexplained, skipped));
        }
        return text.toString();
    }

    private long files(Kind kind, Predicate<Row> counted) {
        return rows.stream()
                .filter(row -> row.difference().kind() == kind && counted.test(row))
                .map(Row::model)
                .distinct()
                .count();
    }

    private void line(String... fields) {
        for (int i = 0; i < fields.length; i++) {
            lines.append(fields[i].replaceAll("\\s+", " ")).append(i + 1 < fields.length ? '\t' : '\n');
        }
    }

    private static String verdict(Row row) {
        if (!row.difference().isCompared()) {
            return "not comparable";
        }
        return row.isUnexplained() ? "unexplained" : row.explanation().isPresent() ? "explained" : "agrees";
    }

    private static String size(Difference difference) {
        if (!difference.isCompared()) {
            return "";
        }
        return Double.isInfinite(difference.size())
                ? Explanations.ONE_SIDE
                : String.format(Locale.ROOT, "%.1e", difference.size());
    }
}
