package org.saddlepath.plugins.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** One file with all that a worker needs: its class path, the name of its class, and the cargo. */
final class Bundle {
    private static final String CLASSES = "classes";
    private static final String WORKER = "worker";
    private static final String CARGO = "cargo";

    private Bundle() {}

    static Path write(List<Path> classPath, String worker, byte[] cargo) {
        try {
            Path file = Files.createTempFile("saddlepath-", ".zip");
            file.toFile().deleteOnExit();
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
                zip.setLevel(Deflater.NO_COMPRESSION);
                zip.putNextEntry(new ZipEntry(WORKER));
                zip.write(worker.getBytes(StandardCharsets.UTF_8));
                zip.putNextEntry(new ZipEntry(CARGO));
                zip.write(cargo);
                for (int i = 0; i < classPath.size(); i++) {
                    add(zip, classPath.get(i), String.format(Locale.ROOT, "%s/%05d", CLASSES, i));
                }
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Unpacks a bundle beside itself, where Spark cleans up, and starts its worker. */
    @SuppressWarnings("unchecked") // The contract of Cluster.connect.
    static BiFunction<byte[], Integer, byte[]> start(Path bundle) {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(bundle))) {
            Path folder = Files.createTempDirectory(
                    bundle.toAbsolutePath().normalize().getParent(), "saddlepath-");
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
            return (BiFunction<byte[], Integer, byte[]>) Jars.loader(Jars.in(folder.resolve(CLASSES)), Jars.JDK)
                    .loadClass(Files.readString(folder.resolve(WORKER)))
                    .getConstructor(byte[].class, Path.class)
                    .newInstance(
                            Files.readAllBytes(folder.resolve(CARGO)), Files.createDirectory(folder.resolve("files")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Saddlepath did not start on a worker: " + Objects.requireNonNullElse(e.getCause(), e), e);
        }
    }

    private static void add(ZipOutputStream zip, Path source, String name) throws IOException {
        try (Stream<Path> all = Files.walk(source)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                String inside = source.relativize(file).toString().replace('\\', '/');
                zip.putNextEntry(new ZipEntry(inside.isEmpty() ? name + ".jar" : name + "/" + inside));
                Files.copy(file, zip);
            }
        }
    }
}
