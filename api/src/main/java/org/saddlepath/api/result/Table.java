package org.saddlepath.api.result;

import java.util.ArrayList;
import java.util.List;

/** A labelled table, stored by columns. The first column names the rows. */
public final class Table {
    /** A column of numbers or of text. */
    public sealed interface Column {
        String heading();

        int size();
    }

    /** NaN is shown as missing. */
    public record Numbers(String heading, double[] values) implements Column {
        @Override
        public int size() {
            return values.length;
        }
    }

    /** Text is never interpreted, in any format. */
    public record Text(String heading, List<String> values) implements Column {
        public Text {
            values = List.copyOf(values);
        }

        @Override
        public int size() {
            return values.size();
        }
    }

    private final String id;
    private final String title;
    private final List<Column> columns;
    private final String note;
    private final boolean detail;

    private Table(String id, String title, List<Column> columns, String note, boolean detail) {
        this.id = id;
        this.title = title;
        this.columns = columns;
        this.note = note;
        this.detail = detail;
    }

    /** A table without columns yet. The id, unique within a task, goes into the names of its files. */
    public static Table of(String id, String title) {
        return new Table(id, title, List.of(), "", false);
    }

    public Table with(String heading, double[] numbers) {
        return with(new Numbers(heading, numbers));
    }

    public Table with(String heading, List<String> text) {
        return with(new Text(heading, text));
    }

    public Table with(Column column) {
        if (!columns.isEmpty() && column.size() != rows()) {
            throw new IllegalArgumentException(
                    "Column '" + column.heading() + "' has " + column.size() + " rows, not " + rows());
        }
        List<Column> all = new ArrayList<>(columns);
        all.add(column);
        return new Table(id, title, List.copyOf(all), note, detail);
    }

    /** Units and conventions, shown under the table. */
    public Table withNote(String text) {
        return new Table(id, title, columns, text, detail);
    }

    /** Marks bulk data, such as draws or long paths, which go to a file and stay off the console. */
    public Table asDetail() {
        return new Table(id, title, columns, note, true);
    }

    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    public List<Column> columns() {
        return columns;
    }

    public int rows() {
        return columns.isEmpty() ? 0 : columns.get(0).size();
    }

    public String note() {
        return note;
    }

    public boolean isDetail() {
        return detail;
    }
}
