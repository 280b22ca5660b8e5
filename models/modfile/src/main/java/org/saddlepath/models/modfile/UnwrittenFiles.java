package org.saddlepath.models.modfile;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.models.modfile.parse.Statement.Command;

/**
 * The files that Dynare would have written by now, and that are not written here. What lies on disk under such a name
 * is left from an earlier run, and must not be read.
 */
final class UnwrittenFiles {
    /**
     * @param writer the command or function, in words
     * @param holdsModel whether the file may hold Dynare's own structures, such as {@code M_}
     */
    record Write(String writer, Location location, Predicate<String> matches, boolean holdsModel) {
        String reason(String file) {
            return "Dynare would first write '" + file + "' with " + writer + " at " + location
                    + ", but a model file writes nothing here, and a copy on disk would be that of an earlier run";
        }
    }

    private final Path model;
    private final List<Write> writes = new ArrayList<>();

    UnwrittenFiles(Path model) {
        this.model = model;
    }

    /** A name without an ending stands for the name with any ending. */
    void add(String file, String writer, Location location, boolean holdsModel) {
        String written = key(file);
        writes.add(new Write(
                writer,
                location,
                read -> read.equals(written)
                        || read.replaceFirst("\\.\\w+$", "").equals(written),
                holdsModel));
    }

    /** A file whose name is not known but for its ending, which may be empty. */
    void addUnnamed(String ending, String writer, Location location, boolean holdsModel) {
        writes.add(new Write(writer, location, read -> read.endsWith(ending.toLowerCase(Locale.ROOT)), holdsModel));
    }

    /** The names of such a command are its tokens, as in {@code dynasave ( results . mat ) y}. */
    void addCommand(Command command) {
        if (List.of("dynasave", "dynatype", "save_params_and_steady_state").contains(command.name())) {
            String file =
                    String.join("", command.names()).replaceFirst("^\\(", "").replaceFirst("\\).*", "");
            add(file, "'" + command.name() + "'", command.location(), false);
        }
    }

    boolean isEmpty() {
        return writes.isEmpty();
    }

    /** The last write that may be to this file. */
    Optional<Write> find(String file) {
        String read = key(file);
        return writes.stream().filter(write -> write.matches().test(read)).reduce((earlier, later) -> later);
    }

    void requireCurrent(String file, Location reader) {
        find(file).ifPresent(write -> {
            throw new InputException(
                    reader,
                    write.reason(file) + ". To use a copy on disk, remove that line or give the copy another name.");
        });
    }

    boolean areSame(String first, String second) {
        return key(first).equals(key(second));
    }

    /** Case is ignored, as it is on the machines of many users. */
    private String key(String file) {
        String name = file.replace('\\', '/');
        try {
            return model.resolveSibling(name)
                    .toAbsolutePath()
                    .normalize()
                    .toString()
                    .toLowerCase(Locale.ROOT);
        } catch (InvalidPathException e) {
            return name.toLowerCase(Locale.ROOT);
        }
    }
}
