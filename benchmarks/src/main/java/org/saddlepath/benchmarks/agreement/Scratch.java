package org.saddlepath.benchmarks.agreement;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A temporary copy of a collection, in which every estimation stays at its {@link StartingPoint}. */
final class Scratch implements AutoCloseable {
    /** Every copied file bears this date, so a later one shows that a program has written to it. */
    private static final FileTime COPIED = FileTime.fromMillis(1_000_000_000_000L);

    private final Path collection;
    private final Path root;
    private final SortedSet<Path> files = new TreeSet<>();
    private final SortedSet<Path> folders = new TreeSet<>();
    private final byte[] contents;

    Scratch(Path folder) throws IOException {
        collection = folder.toRealPath();
        root = Files.createTempDirectory("agreement").resolve("collection");
        MessageDigest digest = sha256();
        for (Path path : deepestFirst(collection)) {
            Path name = collection.relativize(path);
            if (Files.isRegularFile(path)) {
                files.add(name);
                digest.update(name.toString().getBytes(StandardCharsets.UTF_8));
                digest.update(Files.readAllBytes(path));
            } else if (Files.isDirectory(path)) {
                folders.add(name);
            }
        }
        contents = digest.digest();
        Files.createDirectories(root);
        restore();
    }

    /** Named from the top of the collection, in order. */
    List<Path> models() {
        return files.stream().filter(name -> name.toString().endsWith(".mod")).toList();
    }

    Path resolve(Path name) {
        return root.resolve(name);
    }

    /** The message, with files named from the top of the collection. */
    String withoutRoot(String message) {
        return message.replace(root + "/", "");
    }

    /** A folder beside the copy. */
    Path folder(String name) throws IOException {
        return Files.createDirectories(root.resolveSibling(name));
    }

    /** A model may read any file of the collection, so its hash covers them all. */
    String hash(Path model) throws IOException {
        MessageDigest digest = sha256();
        digest.update(contents);
        digest.update(model.toString().getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().formatHex(digest.digest(Files.readAllBytes(resolve(model))), 0, 12);
    }

    /** Undoes what a run has written, so that no file sees another's results. */
    void restore() throws IOException {
        for (Path path : deepestFirst(root)) {
            Path name = root.relativize(path);
            boolean untouched = Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                    ? folders.contains(name)
                    : files.contains(name) && Files.getLastModifiedTime(path).equals(COPIED);
            if (!untouched) {
                Files.delete(path);
            }
        }
        for (Path name : folders) {
            Files.createDirectories(resolve(name));
        }
        for (Path name : files) {
            if (!Files.exists(resolve(name))) {
                copy(name);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Path path : deepestFirst(root.resolve("..").normalize())) {
            Files.delete(path);
        }
    }

    private void copy(Path name) throws IOException {
        byte[] bytes = Files.readAllBytes(collection.resolve(name));
        if (name.toString().matches(".*\\.(mod|inc|dyn)")) {
            // Latin-1 carries the bytes of any encoding through.
            bytes = StartingPoint.of(new String(bytes, StandardCharsets.ISO_8859_1))
                    .getBytes(StandardCharsets.ISO_8859_1);
        }
        Files.setLastModifiedTime(Files.write(resolve(name), bytes), COPIED);
    }

    private static List<Path> deepestFirst(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
