package org.saddlepath.models.modfile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.syntax.Source;

/** The .m files beside a model, or in a folder that it adds to the path. They are searched for what they could change, and never run. */
final class UserCode {
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*+");

    /** Functions of MATLAB and Dynare that change the model or the caller's variables without returning them. */
    private static final Set<String> SETTERS = Keywords.words("""
            assignin evalin set_param_value set_parameters set_all_parameters set_shock_stderr_value dynare
            dynare_estimation dynare_estimation_1 dynare_sensitivity osr osr1 ramsey_policy discretionary_policy
            homotopy2 smoother2histval load_params_and_steady_state initvalf histvalf
            """);

    /** Dynare's {@code steady}, called as a statement. */
    private static final Pattern STEADY = Pattern.compile("(?m)(^|[;,])\\h*+steady\\h*+(\\(\\h*+\\))?\\h*+([;,%]|$)");

    private static final Pattern QUOTED_OR_COMMENT = Pattern.compile("(?<![\\w)\\]}.'])'[^'\\n]*+'|%[^\\n]*+");
    private static final Pattern GLOBAL = Pattern.compile("\\bglobal\\b");
    private static final Pattern EVAL = Pattern.compile("\\b(evalc?|feval|str2func)\\b");
    private static final int LONGEST_TARGET = 400;

    private static final int MOST_TREE_ENTRIES = 10_000;

    private final Session session;
    /** Relative to the model's own folder, which comes first. */
    private final Set<String> folders = new LinkedHashSet<>(List.of("."));

    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Boolean> verdicts = new HashMap<>();
    private boolean sharesGlobals;

    UserCode(Session session) {
        this.session = session;
    }

    boolean exists(String name) {
        return !text(name).isEmpty();
    }

    /** As opposed to a script, which can set any variable. */
    boolean isFunction(String name) {
        return text(name).startsWith("function");
    }

    /** The model file has global variables of its own, which any function with globals may then set. */
    void shareGlobals() {
        sharesGlobals = true;
        verdicts.clear();
    }

    void addFolder(String folder) {
        if (!folder.isEmpty() && folders.add(folder.replace('\\', '/'))) {
            texts.clear();
            verdicts.clear();
        }
    }

    /** A folder and those below it. */
    void addTree(String folder) {
        try (Stream<Path> entries = Files.walk(session.file.path().resolveSibling(folder.replace('\\', '/')))) {
            entries.limit(MOST_TREE_ENTRIES)
                    .filter(Files::isDirectory)
                    .sorted()
                    .forEach(found -> addFolder(found.toAbsolutePath().toString()));
        } catch (IOException | UncheckedIOException | InvalidPathException unreadable) {
            addFolder(folder);
        }
    }

    /** Whether this function, or one on the path that it names, can change the model. */
    boolean canChangeModel(String name) {
        return SETTERS.contains(name)
                || name.equals("evalc")
                || name.equals("feval")
                || reaches(name, "model", this::changesModel);
    }

    /** Whether it can assign to these parts of Dynare's global structures. */
    boolean canAssign(String name, Pattern part) {
        return reaches(name, part.pattern(), code -> assignsGlobal(code, part));
    }

    boolean canWriteFiles(String name) {
        return reaches(name, "files", code -> calls(code, MatlabFiles.WRITERS));
    }

    private boolean changesModel(String code) {
        return calls(code, SETTERS)
                || STEADY.matcher(code).find()
                || GLOBAL.matcher(code).find()
                        && (sharesGlobals || EVAL.matcher(code).find())
                || assignsGlobal(code, DynareState.MODEL_IN_CODE);
    }

    /** Strings and comments count only in code that evaluates strings. */
    private static boolean calls(String code, Set<String> functions) {
        String active = EVAL.matcher(code).find()
                ? code
                : QUOTED_OR_COMMENT.matcher(code).replaceAll(" ");
        return WORD.matcher(active).results().anyMatch(word -> functions.contains(word.group()));
    }

    /** Whether the code of this function, or of one that it names, passes a test. */
    private boolean reaches(String name, String question, Predicate<String> test) {
        return exists(name) && verdicts.computeIfAbsent(name + " " + question, key -> search(name, test));
    }

    private boolean search(String name, Predicate<String> test) {
        Set<String> seen = new HashSet<>(List.of(name));
        Deque<String> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            String code = text(waiting.remove());
            if (!code.isEmpty() && test.test(code)) {
                return true;
            }
            WORD.matcher(code)
                    .results()
                    .map(word -> word.group())
                    .filter(seen::add)
                    .forEach(waiting::add);
        }
        return false;
    }

    private static boolean assignsGlobal(String code, Pattern part) {
        return GLOBAL.matcher(code).find()
                && part.matcher(code).results().anyMatch(name -> isAssigned(code, name.end()));
    }

    /** Whether the name that ends here is the target of an assignment, and not just in the index of one. */
    private static boolean isAssigned(String code, int from) {
        int depth = 0;
        for (int at = from; at < Math.min(code.length(), from + LONGEST_TARGET); at++) {
            char letter = code.charAt(at);
            depth += letter == '(' || letter == '{' ? 1 : letter == ')' || letter == '}' ? -1 : 0;
            if (depth < 0 || depth == 0 && letter == ';' || letter == '\n' && !code.startsWith("...", at - 3)) {
                return false;
            }
            if (depth == 0 && letter == '=' && "<>~=".indexOf(code.charAt(at - 1)) < 0 && !code.startsWith("==", at)) {
                return true;
            }
        }
        return false;
    }

    /** Without comment lines; empty if there is no such file. */
    private String text(String name) {
        return texts.computeIfAbsent(name, key -> WORD.matcher(name).matches() ? read(name) : "");
    }

    private String read(String name) {
        return folders.stream()
                .map(folder -> folder.equals(".") ? name + ".m" : folder + "/" + name + ".m")
                .filter(session::hasFile)
                .limit(1)
                .flatMap(file -> Source.read(session.file.path().resolveSibling(file)).stream())
                .map(line -> line.text().strip())
                .filter(line -> !line.isEmpty() && !line.startsWith("%"))
                .collect(Collectors.joining("\n"));
    }
}
