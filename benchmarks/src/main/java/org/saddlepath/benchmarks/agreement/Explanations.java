package org.saddlepath.benchmarks.agreement;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The differences whose causes are known. {@code benchmarks/explained.tsv} describes the format. */
final class Explanations {
    static final String ONE_SIDE = "one side";

    /** {@code limit} is infinite for a result that one side lacks. */
    private record Entry(Pattern files, Pattern kinds, double limit, String reason) {}

    private final List<Entry> entries = new ArrayList<>();

    Explanations(Path file) throws IOException {
        for (String line : Files.readAllLines(file)) {
            if (line.isBlank() || line.startsWith("#")) {
                continue;
            }
            String[] fields = line.split("\t", -1);
            if (fields.length != 4) {
                throw new IllegalArgumentException(file + ": this line needs four fields with tabs between: " + line);
            }
            double limit = fields[2].equals(ONE_SIDE) ? Double.POSITIVE_INFINITY : Double.parseDouble(fields[2]);
            entries.add(new Entry(
                    Pattern.compile("(.*/)?(" + fields[0] + ")\\.mod"), Pattern.compile(fields[1]), limit, fields[3]));
        }
    }

    /** A difference that has outgrown its entry is unexplained again. */
    Optional<String> of(Path model, Difference difference) {
        return entries.stream()
                .filter(entry -> entry.files().matcher(model.toString()).matches()
                        && entry.kinds().matcher(difference.kind().label()).matches()
                        && Double.isFinite(entry.limit()) == Double.isFinite(difference.size())
                        && difference.size() <= entry.limit())
                .map(Entry::reason)
                .findFirst();
    }
}
