package org.saddlepath.data.readers;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the separator of a text table and splits its lines. A space stands for any run of blanks. */
final class Separators {
    /** Occurs in no text, so that each line is one field. */
    static final char NONE = 0x1F;

    private static final int LINES_SEEN = 300;
    private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?\\R");
    private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|(?:\\H++|(?<=\\d)[\\xA0\\u202F](?=\\d{3}))++");

    private Separators() {}

    static char detect(String text, Reading reading) {
        Matcher hint = EXCEL_HINT.matcher(text);
        if (hint.lookingAt() && hint.group(1).charAt(0) != '"') {
            return hint.group(1).charAt(0);
        }
        String start = String.join("\n", text.lines().limit(LINES_SEEN).toList());
        for (char separator : new char[] {'\t', ';', ',', '|', ' '}) {
            if (start.indexOf(separator) >= 0 && separates(fields(start, separator, reading), separator)) {
                return separator;
            }
        }
        return NONE;
    }

    static Grid split(String text, char separator, Reading reading) {
        Grid grid = fields(text, separator, reading);
        int last = grid.rows() - 1;
        // A quote that is never closed swallows every later line into one field.
        if (last >= 0
                && grid.get(last, grid.width(last) - 1).text().lines().count() > 1
                && text.chars().filter(c -> c == '"').count() % 2 == 1) {
            throw reading.error(grid.line(last), "A quotation mark on this line is never closed. Close or remove it.");
        }
        return grid;
    }

    private static boolean separates(Grid grid, char separator) {
        List<List<Cell>> rows = grid.filledRows().mapToObj(grid::row).toList();
        int split = 0;
        int whole = 0;
        for (int row : grid.filledRows().toArray()) {
            List<Cell> cells = grid.row(row);
            if (cells.stream().anyMatch(cell -> holdsSeveralValues(cell, grid.width(row) == 1))) {
                whole++;
            } else if (cells.stream().anyMatch(Cell::isValue)
                    || cells.get(0).text().contains("\\")) {
                split += grid.width(row) > 1 ? 1 : 0;
                whole += grid.width(row) > 1 ? 0 : 1;
            }
        }
        return split > whole && !(separator == ',' && isOneColumnWithDecimalCommas(rows));
    }

    private static boolean holdsSeveralValues(Cell cell, boolean alone) {
        String[] parts = cell.text().split(alone ? "[\\s,;|]+" : "\\s+", -1);
        return parts.length > 1
                && cell.isWords()
                && Arrays.stream(parts).allMatch(part -> !cell.withText(part).isWords());
    }

    /** One name above rows such as 1,5. */
    private static boolean isOneColumnWithDecimalCommas(List<List<Cell>> rows) {
        return rows.get(0).size() == 1
                && rows.get(0).get(0).isWords()
                && rows.stream()
                        .skip(1)
                        .allMatch(cells -> cells.size() == 1
                                || (cells.size() == 2
                                        && Numerals.isNumber(cells.get(0).text() + ","
                                                + cells.get(1).text())));
    }

    private static Grid fields(String text, char separator, Reading reading) {
        if (separator == ' ') {
            return aligned(text);
        }
        Grid grid = new Grid(false);
        CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .trimWhitespacesAroundQuotes(separator != '\t' && separator != NONE && text.contains(separator + " \""))
                .ofCsvRecord(text);
        try {
            for (CsvRecord record : records) {
                grid.startRow((int) record.getStartingLineNumber());
                record.getFields().forEach(grid::add);
            }
        } catch (CsvParseException e) {
            int line = grid.rows() == 0 ? 1 : grid.line(grid.rows() - 1) + 1;
            throw reading.error(
                    line,
                    "This line has over 16,384 fields, or a quotation mark that is never closed or out of place.");
        }
        return grid;
    }

    /** Names may hold single spaces, if wider gaps divide them into as many columns as the numbers have. */
    private static Grid aligned(String text) {
        int width = text.lines()
                .limit(LINES_SEEN)
                .map(Separators::words)
                .filter(Separators::hasNumber)
                .mapToInt(List::size)
                .max()
                .orElse(0);
        Grid grid = new Grid(false);
        text.lines().forEachOrdered(line -> {
            List<String> words = words(line);
            if (words.size() > width && !hasNumber(words)) {
                List<String> phrases = List.of(line.strip().split("\\h{2,}", -1));
                words = phrases.size() == width ? phrases : words;
            }
            grid.startRow(grid.rows() + 1);
            words.forEach(grid::add);
        });
        return grid;
    }

    private static boolean hasNumber(List<String> words) {
        return 2 * words.stream().filter(Numerals::isNumber).count() >= Math.max(1, words.size());
    }

    /** Keeps quoted text and a date such as "1990 Q1" together. */
    private static List<String> words(String line) {
        List<String> words = new ArrayList<>(WORD.matcher(line)
                .results()
                .map(MatchResult::group)
                .map(word -> word.length() > 1 && word.startsWith("\"") && word.endsWith("\"")
                        ? word.substring(1, word.length() - 1)
                        : word)
                .toList());
        Optional<String> pair = words.size() < 2 || (Numerals.isNumber(words.get(0)) && Numerals.isNumber(words.get(1)))
                ? Optional.empty()
                : Optional.of(words.get(0) + " " + words.get(1));
        if (pair.isPresent() && (words.get(0).equals("#") || DateSpellings.isDate(pair.get()))) {
            words.remove(0);
            words.set(0, pair.get());
        }
        return words;
    }
}
