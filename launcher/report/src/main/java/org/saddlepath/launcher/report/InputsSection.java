package org.saddlepath.launcher.report;

import java.util.List;
import org.saddlepath.launcher.study.results.Provenance;

/** The end of the page: the command, the files and the options that reproduce a run. */
final class InputsSection {
    private InputsSection() {}

    static String of(Provenance run, List<String> notes) {
        StringBuilder html = new StringBuilder();
        if (run.file().isPresent()) {
            StringBuilder command =
                    new StringBuilder("saddlepath run " + quoted(run.file().get()));
            run.changes().forEach(change -> command.append(" --set ").append(quoted(change)));
            html.append(Html.element("p", "To reproduce this run, with Saddlepath " + run.version() + ":"))
                    .append(Html.element("pre", command.toString()));
        } else if (!run.changes().isEmpty()) {
            html.append(Html.element("p", "A program ran this study, and set:"))
                    .append(Html.element("pre", String.join("\n", run.changes())));
        }
        html.append("<div class=\"scroll\"><table class=\"files\"><thead><tr><th class=\"t\">file</th>")
                .append("<th class=\"t\">SHA-256</th></tr></thead><tbody>");
        for (Provenance.Input input : run.inputs()) {
            html.append("<tr>" + Html.element("td class=\"t\"", input.name()))
                    .append(Html.element("td class=\"t hash\"", input.sha256()) + "</tr>\n");
        }
        html.append("</tbody></table></div>\n");
        notes.forEach(note -> html.append(Html.element("p class=\"note\"", note)));
        for (Provenance.Input input : run.inputs()) {
            input.text().ifPresent(text -> html.append(listing(input.name(), text)));
        }
        return html + listing("Options", OptionsText.of(run.options()));
    }

    /** Short listings start open. */
    private static String listing(String title, String text) {
        return "<details class=\"listing\"" + (text.lines().count() <= 40 ? " open>" : ">")
                + Html.element("summary", title) + Html.element("pre", text) + "</details>\n";
    }

    private static String quoted(String word) {
        return word.matches("[-+\\w./=]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
