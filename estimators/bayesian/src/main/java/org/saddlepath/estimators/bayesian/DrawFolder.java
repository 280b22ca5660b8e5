package org.saddlepath.estimators.bayesian;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;

/** The files of one sampler's run, as docs/bayesian.md describes them. Whole files are replaced by renaming. */
record DrawFolder(Path path, List<String> names) {
    private static final int FORMAT = 1;
    private static final String HEADER = "draws.json";
    private static final String CHECKPOINT = "checkpoint.bin";

    ChainFile chain(int index) {
        return new ChainFile(path.resolve("chain-" + (index + 1) + ".f64"), names.size() + 1);
    }

    Optional<Checkpoint> checkpoint() {
        Path file = path.resolve(CHECKPOINT);
        try {
            return Files.exists(file) ? Optional.of(Checkpoint.read(Files.readAllBytes(file))) : Optional.empty();
        } catch (IOException e) {
            throw damaged(file, String.valueOf(e.getMessage()));
        }
    }

    /** Drops the draws made after a checkpoint, which will be made again. */
    void rewind(Checkpoint checkpoint) {
        describe(checkpoint.chains(), false);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path, "chain-*.f64")) {
            for (Path file : files) {
                String number = file.getFileName().toString().replaceAll("^chain-|\\.f64$", "");
                if (number.matches("[1-9]\\d{0,8}")) {
                    int index = Integer.parseInt(number) - 1;
                    long draws = index < checkpoint.chains().size()
                            ? checkpoint.chains().get(index).draws()
                            : 0;
                    try (FileChannel channel = FileChannel.open(file, WRITE)) {
                        channel.truncate(draws * (names.size() + 1) * Double.BYTES);
                    }
                }
            }
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    void write(Checkpoint checkpoint) {
        try {
            replace(CHECKPOINT, checkpoint.bytes());
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    /** Tells a reader the columns, and how many rows of each file count. */
    void describe(List<ChainFile.Mark> chains, boolean finished) {
        String columns = Stream.concat(names.stream(), Stream.of("logposterior"))
                .map(DrawFolder::quoted)
                .collect(Collectors.joining(", "));
        String header = "{\n  \"format\": " + FORMAT
                + ",\n  \"finished\": " + finished
                + ",\n  \"chains\": " + chains.size()
                + ",\n  \"draws\": "
                + chains.stream().mapToLong(ChainFile.Mark::draws).min().orElse(0)
                + ",\n  \"columns\": [" + columns + "]\n}\n";
        try {
            replace(HEADER, header.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    static InputException damaged(Path file, String fault) {
        return new InputException("The run cannot be resumed, because " + file + " " + fault
                + ". Restore that file, or run without --resume.");
    }

    static InputException unwritable(Path file, IOException cause) {
        return new InputException(
                Location.NONE,
                "Draws cannot be written to " + file + " (" + cause.getMessage() + "). Free some space, and go on with"
                        + " --resume.",
                cause);
    }

    private void replace(String name, byte[] content) throws IOException {
        Path draft = path.resolve("." + name + ".tmp");
        try (FileChannel channel = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
            ByteBuffer bytes = ByteBuffer.wrap(content);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            channel.force(false);
        }
        Files.move(draft, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private static String quoted(String name) {
        return name.chars()
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\'
                        ? String.format(Locale.ROOT, "\\u%04x", c)
                        : String.valueOf((char) c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
