package org.saddlepath.launcher.study.store;

import java.util.Map;
import org.saddlepath.api.result.Chart;

/** The description of a chart as JSON, for saved cells and for the report's page. */
public final class ChartJson {
    private ChartJson() {}

    public static Map<String, Object> write(Chart chart) {
        Map<String, Object> tree = Json.object("id", chart.id(), "title", chart.title(), "note", chart.note());
        tree.put("panels", chart.panels().stream().map(ChartJson::write).toList());
        return tree;
    }

    public static Chart read(Node tree) {
        return new Chart(tree.text("id"), tree.text("title"), tree.text("note"), tree.list("panels", ChartJson::panel));
    }

    private static Map<String, Object> write(Chart.Panel panel) {
        Map<String, Object> tree = Json.object("title", panel.title(), "x", write(panel.x()), "y", write(panel.y()));
        tree.put("series", panel.series().stream().map(ChartJson::write).toList());
        return tree;
    }

    private static Chart.Panel panel(Node tree) {
        return new Chart.Panel(
                tree.text("title"), axis(tree.get("x")), axis(tree.get("y")), tree.list("series", ChartJson::series));
    }

    private static Map<String, Object> write(Chart.Axis axis) {
        return Json.object("label", axis.label(), "log", axis.logarithmic(), "ticks", axis.ticks());
    }

    private static Chart.Axis axis(Node tree) {
        return new Chart.Axis(tree.text("label"), tree.flag("log"), tree.texts("ticks"));
    }

    private static Map<String, Object> write(Chart.Series series) {
        Map<String, Object> tree = Json.object("name", series.name(), "x", series.x());
        if (series instanceof Chart.Curve curve) {
            tree.putAll(Json.object("mark", curve.mark().name(), "y", curve.y()));
        } else if (series instanceof Chart.Band band) {
            tree.putAll(Json.object("mark", "BAND", "lower", band.lower(), "upper", band.upper()));
        }
        return tree;
    }

    private static Chart.Series series(Node tree) {
        String name = tree.text("name");
        String mark = tree.text("mark");
        return mark.equals("BAND")
                ? new Chart.Band(name, tree.numbers("x"), tree.numbers("lower"), tree.numbers("upper"))
                : new Chart.Curve(name, Chart.Mark.valueOf(mark), tree.numbers("x"), tree.numbers("y"));
    }
}
