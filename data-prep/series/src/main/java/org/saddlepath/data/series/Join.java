package org.saddlepath.data.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;

/** Several files as one table: at one frequency, over every date that any of them has. */
record Join(Dataset table, Rows shared) {
    static Join of(List<SourceFile> files, List<String> needed, Optional<Frequency> wanted, Monitor monitor) {
        List<Dataset> read = files.stream().map(file -> file.read(needed)).toList();
        List<String> columns =
                read.stream().flatMap(data -> data.names().stream()).toList();
        files.forEach(file -> file.aggregation().check(columns));
        refuseClashes(files, read);
        Frequency target = wanted.orElseGet(() -> read.stream()
                .map(data -> data.dates().frequency())
                .min(Comparator.comparingInt(frequency -> frequency == Frequency.UNDATED ? 1000 : frequency.perYear()))
                .orElseThrow());
        List<Dataset> parts = IntStream.range(0, files.size())
                .mapToObj(i -> converted(files.get(i), read.get(i), target, monitor))
                .toList();
        return parts.size() == 1
                ? new Join(parts.get(0), new Rows(0, parts.get(0).periods()))
                : merged(parts);
    }

    private static void refuseClashes(List<SourceFile> files, List<Dataset> read) {
        Map<String, SourceFile> owners = new HashMap<>();
        for (int i = 0; i < files.size(); i++) {
            for (String name : read.get(i).names()) {
                SourceFile other = owners.put(name, files.get(i));
                if (other != null) {
                    throw new InputException(
                            "Both " + other.name() + " and " + files.get(i).name() + " have a column '" + name
                                    + "'. Tell them apart with {file: " + other.name() + ", prefix: a_}.");
                }
            }
        }
    }

    private static Dataset converted(SourceFile file, Dataset data, Frequency target, Monitor monitor) {
        Frequency own = data.dates().frequency();
        if (own == target) {
            return data;
        }
        if (own == Frequency.UNDATED) {
            throw new InputException(file.name() + " has no dates. Give its first date with 'start'.");
        }
        if (target == Frequency.UNDATED || target.perYear() > Math.min(12, own.perYear())) {
            throw new InputException(file.name() + " is " + word(own) + " and cannot be made " + word(target)
                    + ". Set 'convert_to' to a frequency that is monthly or lower, and no higher than any file's.");
        }
        monitor.note(file.name() + ": converted from " + word(own) + " to " + word(target) + " by "
                + file.aggregation().describe() + " (option 'aggregate'); a period covered in part is missing.");
        return file.aggregation().convert(data, target);
    }

    private static Join merged(List<Dataset> parts) {
        Frequency frequency = parts.get(0).dates().frequency();
        long[] periods = parts.stream()
                .flatMapToLong(part -> periods(part.dates()))
                .sorted()
                .distinct()
                .toArray();
        List<String> names = new ArrayList<>();
        List<double[]> series = new ArrayList<>();
        Rows shared = new Rows(0, periods.length);
        for (Dataset part : parts) {
            int[] rows = periods(part.dates())
                    .mapToInt(period -> Arrays.binarySearch(periods, period))
                    .toArray();
            shared = new Rows(Math.max(shared.from(), rows[0]), Math.min(shared.to(), rows[rows.length - 1] + 1));
            for (int j = 0; j < part.names().size(); j++) {
                double[] values = new double[periods.length];
                Arrays.fill(values, Double.NaN);
                for (int t = 0; t < rows.length; t++) {
                    values[rows[t]] = part.get(t, j);
                }
                series.add(values);
            }
            names.addAll(part.names());
        }
        if (shared.size() == 0) {
            throw new InputException("The files have no dates in common. Check the dates that were detected in each.");
        }
        if (frequency == Frequency.WEEKLY
                && IntStream.range(1, periods.length).anyMatch(t -> periods[t] - periods[t - 1] < 4)) {
            throw new InputException("The files date their weeks by different days. Set 'convert_to: monthly'.");
        }
        return new Join(new Dataset(Dates.of(frequency, periods), names, series), shared);
    }

    private static LongStream periods(Dates dates) {
        return IntStream.range(0, dates.size()).mapToLong(dates::period);
    }

    private static String word(Frequency frequency) {
        return frequency.name().toLowerCase(Locale.ROOT);
    }
}
