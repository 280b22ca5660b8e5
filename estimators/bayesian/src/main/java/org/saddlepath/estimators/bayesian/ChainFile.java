package org.saddlepath.estimators.bayesian;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** One chain's draws on disk: row after row of little-endian doubles, and nothing else. */
final class ChainFile {
    private static final int BUFFER_BYTES = 1 << 15;

    /** The first draws of a file, and the CRC-32 of their bytes. */
    record Mark(long draws, long checksum) {}

    private final Path file;
    private final int rowBytes;
    private final ByteBuffer buffer;
    private final CRC32 checksum = new CRC32();
    private long draws;

    ChainFile(Path file, int columns) {
        this.file = file;
        this.rowBytes = columns * Double.BYTES;
        this.buffer = ByteBuffer.allocate(rowBytes + BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    Mark mark() {
        return new Mark(draws, checksum.getValue());
    }

    void append(double[] row) {
        for (double value : row) {
            buffer.putDouble(value);
        }
        checksum.update(buffer.array(), buffer.position() - rowBytes, rowBytes);
        draws++;
        if (buffer.position() > BUFFER_BYTES) {
            flush(false);
        }
    }

    /** Returns once the disk has every row. */
    void force() {
        flush(true);
    }

    /** Reads the rows up to a mark, which they must match. It changes no file. */
    void replay(Mark mark, Consumer<double[]> rows) {
        if (mark.draws() == 0) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(rowBytes).order(ByteOrder.LITTLE_ENDIAN);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES)) {
            while (draws < mark.draws() && in.readNBytes(bytes.array(), 0, rowBytes) == rowBytes) {
                double[] row = new double[rowBytes / Double.BYTES];
                bytes.asDoubleBuffer().get(row);
                checksum.update(bytes.array());
                draws++;
                rows.accept(row);
            }
        } catch (IOException e) {
            throw DrawFolder.damaged(file, "cannot be read");
        }
        if (!mark().equals(mark)) {
            throw DrawFolder.damaged(file, "no longer holds the draws that were saved");
        }
    }

    private void flush(boolean force) {
        try (FileChannel channel = FileChannel.open(file, CREATE, WRITE, APPEND)) {
            buffer.flip();
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
            buffer.clear();
            if (force) {
                channel.force(false);
            }
        } catch (IOException e) {
            throw DrawFolder.unwritable(file, e);
        }
    }
}
