package org.saddlepath.data.readers;

/** The sizes past which a data file is refused: each a fixed one, or less if Java's heap could not hold that. */
final class Capacity {
    private static final long HEAP = Runtime.getRuntime().maxMemory();

    /** A text is held as bytes, as characters and as cells, in buffers that grow by doubling. */
    static final long BYTES = Math.min(1_000_000_000, HEAP / 5);

    static final long CELLS = Math.min(200_000_000, HEAP / 64);

    /** The XML of a workbook is streamed, and takes some 40 bytes for a cell. */
    static final long WORKBOOK_BYTES = Math.min(4_000_000_000L, HEAP);

    static final String REMEDY =
            " Keep only the series that you need, or allow more memory, as in SADDLEPATH_JAVA_OPTIONS=-Xmx8g.";

    private Capacity() {}

    static String tooManyBytes(String subject, long bytes, long limit) {
        return subject + " " + Math.round(Math.ceil(bytes / 1e6)) + " MB, and the limit is " + limit / 1_000_000
                + " MB." + REMEDY;
    }

    static String tooManyCells(String subject) {
        return subject + " more than " + CELLS + " cells, which is the limit." + REMEDY;
    }
}
