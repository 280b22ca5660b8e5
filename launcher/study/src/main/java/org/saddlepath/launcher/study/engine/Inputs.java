package org.saddlepath.launcher.study.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.launcher.study.results.Provenance.Input;
import org.saddlepath.launcher.study.settings.StudyText;

/** The files that a run reads, hashed when they are first opened. */
public final class Inputs {
    private static final long MOST_QUOTED_BYTES = 1 << 19;

    private final Path directory;
    private final Map<Path, Input> files = new LinkedHashMap<>();

    Inputs(Path directory) {
        this.directory = directory.toAbsolutePath().normalize();
    }

    /** Enters a file, and with {@code quoted} its text too. */
    public synchronized void add(Path file, boolean quoted) {
        Path absolute = file.toAbsolutePath().normalize();
        if (files.containsKey(absolute)) {
            return;
        }
        MessageDigest digest = sha256();
        try (InputStream in = Files.newInputStream(file)) {
            long size = in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            Optional<String> text = quoted && size <= MOST_QUOTED_BYTES ? Optional.of(text(file)) : Optional.empty();
            files.put(absolute, new Input(name(absolute), HexFormat.of().formatHex(digest.digest()), text));
        } catch (IOException e) {
            throw new InputException(
                    new Location(file.toString(), 0), "The file cannot be read. Check its permissions.", e);
        }
    }

    public synchronized List<Input> list() {
        return List.copyOf(files.values());
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    private static String text(Path file) throws IOException {
        try {
            return StudyText.read(file);
        } catch (InputException notUnicode) {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        }
    }

    /** Relative to the study, unless the two share no folder. */
    private String name(Path file) {
        boolean related = directory.getNameCount() > 0
                && file.getRoot().equals(directory.getRoot())
                && file.getName(0).equals(directory.getName(0));
        Path shown = related ? directory.relativize(file) : file;
        return shown.toString().replace(file.getFileSystem().getSeparator(), "/");
    }
}
