package org.saddlepath.data.readers;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells of one series, or of the dates, in the file's order. They need not run down the page. */
record Column(String name, int size, IntFunction<Cell> cells) {
    Cell get(int index) {
        return cells.apply(index);
    }

    Stream<Cell> stream() {
        return IntStream.range(0, size).mapToObj(cells);
    }

    Column named(String other) {
        return new Column(other, size, cells);
    }

    Column select(int[] indices) {
        return new Column(name, indices.length, i -> get(indices[i]));
    }
}
