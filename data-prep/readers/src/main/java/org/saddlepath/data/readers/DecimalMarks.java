package org.saddlepath.data.readers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.saddlepath.data.readers.Overrides.Decimal;

/** Settles each column's decimal mark: by the option, else by its own numbers, else by the rest of the table. */
final class DecimalMarks {
    /** The mark of the first number that can be read in one way only, or else a number that can be read in two. */
    private record Evidence(Optional<Decimal> mark, Optional<Cell> doubtful) {}

    private final Reading reading;
    private final List<Evidence> evidence = new ArrayList<>();
    private final List<Decimal> marksInTable;

    DecimalMarks(List<Column> columns, Reading reading) {
        this.reading = reading;
        columns.forEach(column -> evidence.add(weigh(column)));
        marksInTable = evidence.stream()
                .flatMap(found -> found.mark().stream())
                .distinct()
                .toList();
    }

    Decimal of(int index, String name) {
        Evidence own = evidence.get(index);
        Optional<Decimal> known = reading.option(Overrides.DECIMAL).or(own::mark);
        if (known.isPresent() || own.doubtful().isEmpty()) {
            return known.orElse(Decimal.POINT);
        }
        if (marksInTable.size() == 1) {
            return marksInTable.get(0);
        }
        Cell cell = own.doubtful().get();
        if (marksInTable.isEmpty() && !cell.text().contains(",")) {
            return Decimal.POINT;
        }
        throw reading.error(
                cell.line(),
                cell.quoted() + " in column '" + name + "' is ambiguous: its mark may separate decimals or thousands."
                        + " Set 'decimal: point' or 'decimal: comma'.");
    }

    /** A number such as 1.234 for which nothing in the table shows that the point is a decimal one. */
    Optional<Cell> unproven() {
        return marksInTable.isEmpty() && reading.option(Overrides.DECIMAL).isEmpty()
                ? evidence.stream().flatMap(found -> found.doubtful().stream()).findFirst()
                : Optional.empty();
    }

    private static Evidence weigh(Column column) {
        Optional<Cell> doubtful = Optional.empty();
        for (int i = 0; i < column.size(); i++) {
            Cell cell = column.get(i);
            if (cell.stored() || !(cell.text().contains(".") || cell.text().contains(","))) {
                continue;
            }
            boolean point = !Double.isNaN(Numerals.parse(cell.text(), Decimal.POINT));
            boolean comma = !Double.isNaN(Numerals.parse(cell.text(), Decimal.COMMA));
            if (point != comma) {
                return new Evidence(Optional.of(point ? Decimal.POINT : Decimal.COMMA), Optional.empty());
            }
            if (point && doubtful.isEmpty()) {
                doubtful = Optional.of(cell);
            }
        }
        return new Evidence(Optional.empty(), doubtful);
    }
}
