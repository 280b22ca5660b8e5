package org.saddlepath.launcher.study.settings;

import java.util.List;
import java.util.Locale;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Turns the parser's complaints into a line and a remedy. */
final class YamlErrors {
    private YamlErrors() {}

    static InputException explain(YamlEngineException error, String text, String source, boolean numbered) {
        int line = 0;
        String message = "This is not valid YAML: " + error.getMessage();
        if (error instanceof MarkedYamlEngineException marked) {
            line = marked.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
            int opened = marked.getContextMark().map(mark -> mark.getLine() + 1).orElse(line);
            String context = String.valueOf(marked.getContext());
            // A missing bracket, quote or colon is noticed only further on.
            if (context.contains("flow") || context.contains("quoted") || context.contains("simple key")) {
                line = opened;
            }
            List<String> lines = text.lines().toList();
            String culprit = line >= 1 && line <= lines.size() ? lines.get(line - 1) : "";
            String problem = marked.getProblem()
                    .replaceFirst("(?s)\\. \\(Do not use.*", "")
                    .strip();
            message = "This is not valid YAML (" + problem + "). " + remedy(context, culprit);
        } else if (error instanceof ReaderException reader) {
            line = StudyText.lineAt(text, Math.max(0, text.indexOf(reader.getCodePoint())));
            message = String.format(
                    Locale.ROOT,
                    "The control character U+%04X cannot stand in a study. Is this a text file?",
                    reader.getCodePoint());
        }
        return new InputException(new Location(source, numbered ? line : 0), message, error);
    }

    private static String remedy(String context, String line) {
        if (line.contains("\t")) {
            return "The line holds a tab: use spaces.";
        }
        if (line.startsWith("```")) {
            return "Remove the Markdown fence around the study.";
        }
        if (context.contains("flow")) {
            return "Close each [ and {, and put commas between their items.";
        }
        if (context.contains("quoted")) {
            return "Close the quote, and write a Windows path with / or in single quotes.";
        }
        return "Check the indentation, put a space after each key's colon, and quote text that holds ': '.";
    }
}
