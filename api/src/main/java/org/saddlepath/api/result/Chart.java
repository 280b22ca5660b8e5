package org.saddlepath.api.result;

import java.util.List;

/**
 * A figure: a grid of panels that share a legend.
 *
 * @param note units and conventions, shown under the figure; may be empty
 */
public record Chart(String id, String title, String note, List<Panel> panels) {
    public Chart {
        panels = List.copyOf(panels);
    }

    /** One pair of axes. Series are drawn in order, so bands come first. */
    public record Panel(String title, Axis x, Axis y, List<Series> series) {
        public Panel {
            series = List.copyOf(series);
        }
    }

    /** With {@code ticks}, such as dates, the coordinate i stands for tick i. */
    public record Axis(String label, boolean logarithmic, List<String> ticks) {
        public Axis {
            ticks = List.copyOf(ticks);
        }

        public static Axis of(String label) {
            return new Axis(label, false, List.of());
        }

        public static Axis logarithmic(String label) {
            return new Axis(label, true, List.of());
        }

        public static Axis labelled(String label, List<String> ticks) {
            return new Axis(label, false, ticks);
        }
    }

    /** How a {@link Curve} is drawn. Bars of several series in one panel are stacked. */
    public enum Mark {
        LINE,
        DASHED,
        POINTS,
        BARS
    }

    /** Series of the same name get the same colour in every panel. NaN leaves a gap. */
    public sealed interface Series {
        String name();

        double[] x();
    }

    /** Values against x. */
    public record Curve(String name, Mark mark, double[] x, double[] y) implements Series {}

    /** A shaded interval; nested bands make a fan. */
    public record Band(String name, double[] x, double[] lower, double[] upper) implements Series {}
}
