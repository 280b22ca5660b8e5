package org.saddlepath.data.readers;

import java.util.Optional;
import org.saddlepath.data.readers.Overrides.Layout;

/** Recognises how a grid is laid out. */
final class Layouts {
    private Layouts() {}

    static Frame frame(Grid grid, Reading reading) {
        int lastLine = reading.option(Overrides.LAST_LINE).orElse(Integer.MAX_VALUE);
        int[] filled =
                grid.filledRows().filter(row -> grid.line(row) <= lastLine).toArray();
        if (filled.length == 0) {
            throw reading.error(0, "The file is empty.");
        }
        Optional<Layout> layout = reading.option(Overrides.LAYOUT);
        if (layout.isEmpty()) {
            return AcrossTable.find(grid, filled, reading)
                    .or(() -> LongTable.find(grid, filled, reading))
                    .orElseGet(() -> new DownTable(grid, filled, reading).read());
        }
        return switch (layout.get()) {
            case DOWN -> new DownTable(grid, filled, reading).read();
            case ACROSS ->
                AcrossTable.find(grid, filled, reading)
                        .orElseThrow(() -> reading.error(0, "No row of dates was found. Give its line as 'header'."));
            case LONG ->
                LongTable.find(grid, filled, reading)
                        .orElseThrow(() -> reading.error(
                                0, "The long layout needs dates, labels and a column named 'value' or 'OBS_VALUE'."));
        };
    }
}
