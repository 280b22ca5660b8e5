package org.saddlepath.models.modfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.syntax.Source;

/** A command's data options, as the {@code data} section of a study. */
final class ObservedData {
    private static final List<String> DATA_ENDINGS = List.of("", ".m", ".mat", ".csv", ".xls", ".xlsx");

    private static final Pattern LOADED_TABLE = Pattern.compile("\\bload[\\h(']++([\\w.]++)");

    private final Session session;
    private String firstSample = "";

    ObservedData(Session session) {
        this.session = session;
    }

    Map<String, Object> section(Command command, CommandOptions options, List<String> observables) {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put(
                "file",
                dataFile(options.find("datafile")
                        .orElseThrow(() -> new InputException("Name the data, with the option datafile."))));
        options.find("xls_sheet").ifPresent(sheet -> data.put("sheet", sheet));
        options.find("xls_range").ifPresent(range -> data.put("range", range));
        int first = options.count("first_obs", 1);
        data.put(
                "rows",
                options.find("nobs").isPresent()
                        ? List.of(first, first + options.count("nobs", 0) - 1)
                        : List.of(first));
        if (options.find("nobs").isEmpty()) {
            warnOfNewLength(options.find("datafile").orElseThrow(), first, command);
        }
        boolean logs = options.isOn("loglinear") && !options.isOn("logdata");
        if (logs || options.isOn("prefilter")) {
            Map<String, String> series = new LinkedHashMap<>();
            for (String name : observables) {
                String formula = logs ? "log(" + name + ")" : name;
                series.put(name, options.isOn("prefilter") ? "demean(" + formula + ")" : formula);
            }
            data.put("series", series);
        }
        return data;
    }

    /** Dynare keeps the length of the first sample as nobs, although no command stated it. */
    private void warnOfNewLength(Setting.Scalar file, int first, Command command) {
        String sample = file.text() + " from row " + first;
        if (firstSample.isEmpty()) {
            firstSample = sample;
        } else if (!firstSample.equals(sample)) {
            session.warn(
                    command.location(),
                    "without nobs, the sample runs to the end of the data. Dynare 5.3 would"
                            + " keep the length of the earlier one (" + firstSample
                            + "). State nobs to be sure of it.");
        }
    }

    private Setting.Scalar dataFile(Setting.Scalar named) {
        String stem = named.text().replace('\\', '/');
        DATA_ENDINGS.stream()
                .filter(ending -> ending.isEmpty() || !session.hasFile(stem))
                .forEach(ending -> session.unwritten.requireCurrent(stem + ending, named.location()));
        List<String> found = DATA_ENDINGS.stream()
                .map(ending -> stem + ending)
                .filter(session::hasFile)
                .toList();
        if (found.isEmpty()) {
            throw new InputException(
                    named.location(),
                    "There is no data file '" + stem + "' beside the model, with or"
                            + " without the ending .m, .mat, .csv, .xls or .xlsx.");
        }
        if (found.size() > 1 && !found.get(0).equals(stem)) {
            throw new InputException(
                    named.location(), "The data could be " + String.join(" or ", found) + ". Give the ending.");
        }
        if (found.get(0).endsWith(".m") && !session.unwritten.isEmpty()) {
            requireCurrentTables(found.get(0), named);
        }
        return new Setting.Scalar(found.get(0), named.location());
    }

    /** A data file in MATLAB may load its numbers from a table. */
    private void requireCurrentTables(String script, Setting.Scalar named) {
        String folder = script.substring(0, script.lastIndexOf('/') + 1);
        Source.read(session.file.path().resolveSibling(script)).stream()
                .flatMap(line -> LOADED_TABLE.matcher(line.text()).results())
                .forEach(table -> session.unwritten.requireCurrent(folder + table.group(1), named.location()));
    }
}
