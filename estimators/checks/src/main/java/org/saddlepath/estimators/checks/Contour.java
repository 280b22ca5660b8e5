package org.saddlepath.estimators.checks;

import java.util.ArrayList;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.result.Chart;

/** Where a function on a grid crosses a level. Row i of {@code heights} is at x[i], and column j at y[j]. */
record Contour(double[] x, double[] y, Matrix heights) {
    private static final double[] GAP = {Double.NaN, Double.NaN};

    /** The function is linear on each half of a cell, so a triangle holds one segment or none. */
    Chart.Curve at(double level, String name) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i + 1 < x.length; i++) {
            for (int j = 0; j + 1 < y.length; j++) {
                points.addAll(segment(level, node(i, j), node(i + 1, j), node(i + 1, j + 1)));
                points.addAll(segment(level, node(i, j), node(i, j + 1), node(i + 1, j + 1)));
            }
        }
        return new Chart.Curve(
                name,
                Chart.Mark.LINE,
                points.stream().mapToDouble(point -> point[0]).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray());
    }

    private record Node(double x, double y, double height) {}

    private Node node(int i, int j) {
        return new Node(x[i], y[j], heights.get(i, j));
    }

    private static List<double[]> segment(double level, Node... corners) {
        List<double[]> ends = new ArrayList<>();
        for (int k = 0; k < corners.length; k++) {
            Node from = corners[k];
            Node to = corners[(k + 1) % corners.length];
            double share = (level - from.height()) / (to.height() - from.height());
            if ((from.height() < level) != (to.height() < level) && Double.isFinite(share)) {
                ends.add(new double[] {from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y())});
            }
        }
        return ends.size() == 2 ? List.of(ends.get(0), ends.get(1), GAP) : List.of();
    }
}
