package org.saddlepath.launcher.cli;

import java.io.PrintStream;
import org.saddlepath.launcher.report.Console;

/** Where a command prints. The launch script sets {@code saddlepath.columns} if stderr is a terminal. */
record Terminal(PrintStream out, PrintStream err, Console console) {
    private static final String COLUMNS = "saddlepath.columns";

    Terminal(PrintStream out, PrintStream err) {
        this(out, err, new Console(out, err, width(), Integer.getInteger(COLUMNS) != null));
    }

    private static int width() {
        int columns = Integer.getInteger(COLUMNS, 0);
        return columns >= 40 ? columns : 120;
    }
}
