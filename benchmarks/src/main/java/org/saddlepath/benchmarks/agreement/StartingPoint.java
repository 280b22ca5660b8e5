package org.saddlepath.benchmarks.agreement;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a model file so that each estimation stays at its starting point. Lines keep their numbers. */
final class StartingPoint {
    private static final List<String> SEARCHES = List.of("mode_compute", "mh_replic");
    private static final Pattern ESTIMATION = Pattern.compile("(?im)((?:^|;)[ \\t]*estimation\\s*\\()([^;]*)");
    private static final Pattern COMMENT = Pattern.compile("(?s)(%|//)[^\\r\\n]*|/\\*.*?\\*/");

    private StartingPoint() {}

    static String of(String file) {
        String text = file.replaceAll(
                "(?i)\\b(" + String.join("|", SEARCHES) + ")([ \\t]*=[ \\t]*)('[^'\\n]*'|@\\{[^}]*}|[\\w.]+)", "$1$20");
        text = text.replaceAll("(parameter_set[ \\t]*=[ \\t]*posterior_)(mean|median)", "$1mode");
        // Compiling the model changes no result, and needs a C compiler.
        text = text.replaceAll("\\([ \\t]*use_dll[ \\t]*\\)|,[ \\t]*use_dll\\b|\\buse_dll[ \\t]*,", "");
        return ESTIMATION.matcher(text).replaceAll(command -> {
            // Dynare refuses an option that is given twice.
            String options = COMMENT.matcher(command.group(2)).replaceAll("");
            StringBuilder rewritten = new StringBuilder(command.group(1));
            SEARCHES.stream()
                    .filter(option -> !options.contains(option))
                    .forEach(option -> rewritten.append(option).append("=0,"));
            return Matcher.quoteReplacement(rewritten + command.group(2));
        });
    }
}
