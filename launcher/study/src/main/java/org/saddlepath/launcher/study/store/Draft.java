package org.saddlepath.launcher.study.store;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.saddlepath.api.InputException;

/** Files that are written under hidden names and renamed when all are whole, so no reader sees half of one. */
public final class Draft implements AutoCloseable {
    /** The text of a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Text out) throws IOException;
    }

    /** Writes UTF-8. */
    public static final class Text extends BufferedWriter {
        private final OutputStream bytes;

        private Text(OutputStream bytes) {
            super(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            this.bytes = bytes;
        }

        /** Adds text that is UTF-8 already. Decoding and encoding a megabyte would take a cold JVM 0.1 s. */
        public void copy(InputStream source) throws IOException {
            flush();
            source.transferTo(bytes);
        }
    }

    private final Path folder;
    private final Map<String, Path> hidden = new LinkedHashMap<>();

    public Draft(Path folder) throws IOException {
        this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    /** Writes one file in one step. */
    public static void replace(Path folder, String name, Content content) throws IOException {
        try (Draft draft = new Draft(folder)) {
            draft.write(name, content);
            draft.publish();
        }
    }

    /** The error to show when writing to a folder fails. */
    public static InputException failure(Path folder, IOException cause) {
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        InputException failure = new InputException("Results cannot be written to " + folder + " (" + reason
                + "). Free some space, or choose another" + " folder with --out.");
        failure.initCause(cause);
        return failure;
    }

    public void write(String name, Content content) throws IOException {
        Path file = folder.resolve(
                ".saddlepath-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        hidden.put(name, file);
        try (Text out = new Text(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
            content.writeTo(out);
        }
    }

    public void publish() throws IOException {
        for (Map.Entry<String, Path> file : hidden.entrySet()) {
            Files.move(file.getValue(), folder.resolve(file.getKey()), StandardCopyOption.ATOMIC_MOVE);
        }
        hidden.clear();
    }

    /** Removes what was not published. */
    @Override
    public void close() throws IOException {
        for (Path file : hidden.values()) {
            Files.deleteIfExists(file);
        }
    }
}
