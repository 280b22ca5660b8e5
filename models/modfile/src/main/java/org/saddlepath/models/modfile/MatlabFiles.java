package org.saddlepath.models.modfile;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.models.modfile.matlab.SavedVariables;
import org.saddlepath.models.modfile.matlab.Value;
import org.saddlepath.models.modfile.matlab.Value.Text;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.matlab.Value.Unknown;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.syntax.Syntax;

/** The files of MATLAB statements: those that are loaded, and those that would be written. */
final class MatlabFiles {
    /** Functions that may write, move or delete a file. */
    static final Set<String> WRITERS = Keywords.words("""
            save datatomfile csvwrite dlmwrite xlswrite writetable writematrix writecell fopen copyfile movefile delete
            rename unlink diary system unix dos unzip urlwrite websave matfile
            """);

    /** Those whose first argument is the file, and those whose second is. */
    private static final Set<String> FILE_FIRST =
            Keywords.words("save datatomfile csvwrite dlmwrite xlswrite fopen diary");

    private static final Set<String> FILE_SECOND = Keywords.words("writetable writematrix writecell");

    private static final Pattern ENDING = Pattern.compile(".*(\\.[A-Za-z]{1,4})");

    private final Session session;

    MatlabFiles(Session session) {
        this.session = session;
    }

    /** Whether a function does nothing but write the file that it names. */
    static boolean writesOnly(String function) {
        return FILE_FIRST.contains(function) || FILE_SECOND.contains(function);
    }

    /** Notes the file that a call would write. {@code words} are all the names and strings of its statement. */
    void write(String function, List<Syntax> arguments, List<String> words, Location location) {
        List<Optional<String>> texts = texts(arguments).stream()
                .filter(text -> !text.orElse("").startsWith("-"))
                .toList();
        boolean reads = function.equals("fopen") && (texts.size() == 1 || texts.size() > 1 && isReading(texts.get(1)));
        if (reads || function.equals("diary") && texts.isEmpty()) {
            return;
        }
        boolean saves = function.equals("save");
        boolean holdsModel = !writesOnly(function)
                || saves && (texts.size() < 2 || !texts.stream().skip(1).allMatch(MatlabFiles::isOwnVariable));
        int position = FILE_FIRST.contains(function) ? 0 : FILE_SECOND.contains(function) ? 1 : texts.size();
        Optional<String> file = position < texts.size() ? texts.get(position) : Optional.empty();
        String writer = "'" + function + "'";
        if (file.isPresent()) {
            session.unwritten.add(file.get(), writer, location, holdsModel);
        } else {
            // A name that is built from pieces often ends in a literal one.
            List<String> endings = position >= texts.size()
                    ? List.of()
                    : words.stream()
                            .filter(ENDING.asMatchPredicate())
                            .map(word -> word.substring(word.lastIndexOf('.')))
                            .toList();
            // A time series can also save itself as a table or a script.
            boolean binary = saves
                    && !arguments.isEmpty()
                    && Stream.of("-ascii", "csv", "m").noneMatch(words::contains);
            session.unwritten.addUnnamed(
                    endings.size() == 1 ? endings.get(0) : binary ? ".mat" : "", writer, location, holdsModel);
        }
    }

    private static boolean isReading(Optional<String> mode) {
        return mode.filter(text -> text.matches("r[tb]?")).isPresent();
    }

    private static boolean isOwnVariable(Optional<String> name) {
        return name.filter(text -> text.matches("\\w+") && !DynareState.isModel(text))
                .isPresent();
    }

    /**
     * Loads a file's variables under a prefix, and returns why if it cannot. Without a prefix they replace those of
     * the workspace, and Dynare's own structures may be among them.
     */
    Optional<Unknown> load(List<Syntax> arguments, String prefix, Location location) {
        List<Optional<String>> words = texts(arguments).stream()
                .filter(word -> !word.equals(Optional.of("-mat")))
                .toList();
        boolean mayReplaceModel =
                prefix.isEmpty() && (words.size() < 2 || !words.stream().skip(1).allMatch(MatlabFiles::isOwnVariable));
        if (words.isEmpty() || !words.stream().allMatch(word -> word.orElse("").matches("[^-*][^*]*"))) {
            boolean isTable = words.contains(Optional.of("-ascii"));
            return failure("which variables it loads cannot be worked out", location, mayReplaceModel && !isTable);
        }
        String given = words.get(0).orElseThrow().replace('\\', '/');
        String name = given.matches(".*\\.(mat|txt|dat|csv)") ? given : given + ".mat";
        mayReplaceModel &= name.endsWith(".mat");
        Optional<UnwrittenFiles.Write> write = session.unwritten.find(name);
        if (write.isPresent()) {
            return failure(
                    write.get().reason(name),
                    location,
                    mayReplaceModel && write.get().holdsModel());
        }
        try {
            read(session.context.input(name, location), words.subList(1, words.size()), prefix, location);
            return Optional.empty();
        } catch (InputException unreadable) {
            return failure(
                    "the file is missing, or is neither a MAT-file nor a table of numbers, or is over 20 MB (100 MB"
                            + " unpacked)",
                    location,
                    mayReplaceModel && session.hasFile(name));
        }
    }

    private Optional<Unknown> failure(String reason, Location location, boolean mayReplaceModel) {
        Unknown cause = new Unknown(location, reason);
        if (mayReplaceModel) {
            session.spoil(cause);
        }
        return Optional.of(cause);
    }

    private void read(Path file, List<Optional<String>> wanted, String prefix, Location location) {
        if (!file.toString().endsWith(".mat")) {
            String variable = prefix.isEmpty() ? String.valueOf(file.getFileName()) : prefix;
            session.workspace.set(variable.substring(0, variable.lastIndexOf('.')), SavedVariables.readTable(file));
            return;
        }
        SavedVariables.read(file, location).forEach((path, value) -> {
            if (wanted.isEmpty() || wanted.contains(Optional.of(path.split("\\.", -1)[0]))) {
                if (DynareState.isModel(prefix + path)) {
                    session.spoil(new Unknown(location, "it loads Dynare's " + path));
                }
                session.workspace.set(prefix + path, Traced.of(value));
            }
        });
    }

    /** Empty for an argument that is not a known text. */
    List<Optional<String>> texts(List<Syntax> arguments) {
        return arguments.stream()
                .map(argument -> {
                    Value value = session.calculator().evaluate(argument).value();
                    return value instanceof Text text ? Optional.of(text.text()) : Optional.<String>empty();
                })
                .toList();
    }
}
