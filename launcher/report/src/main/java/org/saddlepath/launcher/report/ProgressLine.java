package org.saddlepath.launcher.report;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.saddlepath.api.Monitor;

/**
 * Shows running work with the time left: as one redrawn line on a terminal, and elsewhere as plain lines that grow
 * sparser. Work that ends quickly is never shown.
 */
final class ProgressLine {
    private static final long SECOND = 1_000_000_000L;
    private static final int BAR_WIDTH = 24;

    private final PrintStream out;
    private final boolean terminal;
    private final int width;
    private final LongSupplier clock;
    private final List<Bar> running = new ArrayList<>();
    private volatile long due;
    private int drawn;

    ProgressLine(PrintStream out, boolean terminal, int width, LongSupplier clock) {
        this.out = out;
        this.terminal = terminal;
        this.width = width;
        this.clock = clock;
    }

    synchronized Monitor.Progress start(String label, long steps) {
        Bar bar = new Bar(Printed.printable(label), Math.max(1, steps));
        if (running.isEmpty()) {
            due = bar.started + (terminal ? SECOND / 3 : 5 * SECOND);
        }
        running.add(bar);
        return bar;
    }

    /** Prints text clear of the bar, which comes back at the next step. */
    synchronized void print(PrintStream stream, String text) {
        erase();
        stream.print(text);
        stream.flush();
    }

    private synchronized void draw(long now) {
        if (now - due < 0 || running.isEmpty()) {
            return;
        }
        Bar outer = running.get(0);
        String line = outer.describe(now)
                + (running.size() > 1 ? " | " + running.get(1).brief() : "");
        if (terminal) {
            line = line.substring(0, Math.min(line.length(), width - 1));
            out.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            drawn = line.length();
        } else {
            out.println(line);
        }
        out.flush();
        due = now + (terminal ? SECOND / 8 : Math.min(600 * SECOND, 5 * SECOND + (now - outer.started) / 3));
    }

    private synchronized void finish(Bar bar) {
        running.remove(bar);
        if (running.isEmpty()) {
            erase();
        }
    }

    private void erase() {
        if (drawn > 0) {
            out.print("\r" + " ".repeat(drawn) + "\r");
            out.flush();
            drawn = 0;
        }
    }

    private final class Bar implements Monitor.Progress {
        private final String label;
        private final long steps;
        private final long started = clock.getAsLong();
        private final LongAdder done = new LongAdder();

        Bar(String label, long steps) {
            this.label = label;
            this.steps = steps;
        }

        @Override
        public void advance(long more) {
            done.add(more);
            long now = clock.getAsLong();
            if (now - due >= 0) {
                draw(now);
            }
        }

        @Override
        public void close() {
            finish(this);
        }

        String brief() {
            return label + " " + (int) (100 * share()) + "%";
        }

        String describe(long now) {
            double share = share();
            int filled = (int) (BAR_WIDTH * share);
            String bar = terminal ? " [" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "]" : "";
            if (share == 0) {
                return brief() + bar;
            }
            long left = (long) Math.ceil((now - started) * (1 - share) / share / SECOND);
            return brief()
                    + bar
                    + String.format(Locale.ROOT, " %d:%02d:%02d left", left / 3600, left / 60 % 60, left % 60);
        }

        private double share() {
            return Math.max(0, Math.min(1, done.doubleValue() / (double) steps));
        }
    }
}
