package org.saddlepath.launcher.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.result.Table;

/** Tables as LaTeX, for the packages booktabs and, for long ones, longtable. Wide ones are cut into several. */
final class Latex {
    /** Characters that fit a line of 16 cm, in small type. */
    private static final int WIDTH = 90;

    private static final int ROWS_ON_A_PAGE = 40;

    private Latex() {}

    static String of(Table table) {
        StringBuilder text = new StringBuilder(
                "% \\usepackage{booktabs" + (table.rows() > ROWS_ON_A_PAGE ? ",longtable" : "") + "}\n");
        List<List<Printed>> blocks = Printed.blocks(table, table.rows(), WIDTH);
        for (int i = 0; i < blocks.size(); i++) {
            String caption = escape(table.title()) + (i == 0 ? "" : " (continued)");
            text.append(environment(blocks.get(i), caption, i == blocks.size() - 1 ? escape(table.note()) : ""));
        }
        return text.toString();
    }

    static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (char c : Printed.printable(text).toCharArray()) {
            escaped.append(
                    switch (c) {
                        case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
                        case '\\' -> "\\textbackslash{}";
                        case '^' -> "\\textasciicircum{}";
                        case '~' -> "\\textasciitilde{}";
                        case '<' -> "\\textless{}";
                        case '>' -> "\\textgreater{}";
                        case '|' -> "\\textbar{}";
                        // At the start of a row, these would be read as arguments of the line break before.
                        case '[', '*' -> "{" + c + "}";
                        default -> String.valueOf(c);
                    });
        }
        return escaped.toString();
    }

    private static String environment(List<Printed> columns, String caption, String note) {
        String alignment = columns.stream()
                .map(column -> column.numeric() ? "r" : "l")
                .collect(Collectors.joining("", "{", "}\n"));
        String head = "\\toprule\n" + row(columns.stream().map(Latex::heading)) + "\\midrule\n";
        List<List<String>> cells = columns.stream().map(Latex::cells).toList();
        String body = IntStream.range(0, cells.get(0).size())
                .mapToObj(line -> row(cells.stream().map(column -> column.get(line))))
                .collect(Collectors.joining("", "", "\\bottomrule\n"));
        String footnote = note.isEmpty() ? "" : "\\par\\smallskip{\\footnotesize " + note + "\\par}\n";
        if (cells.get(0).size() > ROWS_ON_A_PAGE) {
            return "\\begin{longtable}" + alignment + "\\caption{" + caption + "}\\\\\n" + head + "\\endfirsthead\n"
                    + head + "\\endhead\n" + body + "\\end{longtable}\n" + footnote;
        }
        return "\\begin{table}[htbp]\n\\centering\\small\n\\caption{" + caption + "}\n\\begin{tabular}" + alignment
                + head + body + "\\end{tabular}\n" + footnote + "\\end{table}\n";
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String heading(Printed column) {
        String lines = column.heading().stream().map(Latex::escape).collect(Collectors.joining("\\\\"));
        return column.heading().size() == 1
                ? lines
                : "\\shortstack[" + (column.numeric() ? "r" : "l") + "]{" + lines + "}";
    }

    private static List<String> cells(Printed column) {
        return column.cells().stream()
                .map(column.numeric() ? Latex::number : Latex::escape)
                .toList();
    }

    private static String number(String digits) {
        if (digits.equals(Digits.MISSING)) {
            return "--";
        }
        int exponent = digits.indexOf('e');
        return exponent < 0
                ? "$" + digits.replace("inf", "\\infty") + "$"
                : "$" + digits.substring(0, exponent) + " \\times 10^{" + digits.substring(exponent + 1) + "}$";
    }
}
