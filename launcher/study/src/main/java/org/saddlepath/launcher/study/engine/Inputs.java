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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.launcher.study.results.Provenance.Input;
import org.saddlepath.launcher.study.settings.StudyText;

/** The files that a run reads, hashed when they are first opened. */
public final class Inputs {
    private static final long MOST_QUOTED_BYTES = 1 << 19;

    private final Path directory;
    private final Map<Path, Input> files = new LinkedHashMap<>();
    private final Set<Path> named = new LinkedHashSet<>();

    Inputs(Path directory) {
        this.directory = directory.toAbsolutePath().normalize();
    }

    /** Enters the study itself, before any other file: its file, or else its text. */
    public synchronized void addStudy(Optional<Path> file, String text) {
        file.ifPresent(path -> add(path, true));
        if (file.isEmpty() && !text.isBlank()) {
            files.put(Path.of(""), new Input("(study)", hash(text), Optional.of(text)));
        }
    }

    /** The files that the study names. A model file that stands for a study is among them. */
    public synchronized List<Input> named() {
        return named.stream().map(files::get).map(Objects::requireNonNull).toList();
    }

    /** Where those files are. */
    public synchronized List<Path> paths() {
        return List.copyOf(named);
    }

    /** Enters a file that the study names. */
    synchronized void addNamed(Path file, boolean quoted) {
        add(file, quoted);
        named.add(file.toAbsolutePath().normalize());
    }

    /** Enters a file, and with {@code quoted} its text too. */
    private void add(Path file, boolean quoted) {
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

    public static String hash(String text) {
        return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static MessageDigest sha256() {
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
