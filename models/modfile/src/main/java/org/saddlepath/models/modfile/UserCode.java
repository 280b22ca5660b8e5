package org.saddlepath.models.modfile;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.saddlepath.models.modfile.syntax.Source;

/** The .m files beside a model. They are searched for what they could change, and never run. */
final class UserCode {
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*+");
    private static final Pattern SETS_FROM_AFAR =
            Pattern.compile("\\b(set_param_value|assignin|evalin|set_all_parameters)\\b");
    private static final Pattern GLOBAL = Pattern.compile("\\bglobal\\b");
    private static final Pattern WRITES_MODEL =
            Pattern.compile("\\b(M_|options_|oo_\\.\\w*steady_state)\\b[^=;\\n]{0,200}+(?<![<>~])=(?!=)|\\beval\\b");

    private final Session session;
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

    /** Whether this function, or one beside it that it names, can change the model. */
    boolean canChangeModel(String name) {
        return verdicts.computeIfAbsent(name, this::search);
    }

    private boolean search(String name) {
        Set<String> seen = new HashSet<>(List.of(name));
        Deque<String> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            String code = text(waiting.remove());
            if (SETS_FROM_AFAR.matcher(code).find()
                    || GLOBAL.matcher(code).find()
                            && (sharesGlobals || WRITES_MODEL.matcher(code).find())) {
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

    /** Without comment lines; empty if there is no such file. */
    private String text(String name) {
        return texts.computeIfAbsent(
                name,
                key -> !WORD.matcher(name).matches() || !session.hasFile(name + ".m")
                        ? ""
                        : Source.read(session.file.path().resolveSibling(name + ".m")).stream()
                                .map(line -> line.text().strip())
                                .filter(line -> !line.isEmpty() && !line.startsWith("%"))
                                .collect(Collectors.joining("\n")));
    }
}
