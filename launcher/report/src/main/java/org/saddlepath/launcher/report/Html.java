package org.saddlepath.launcher.report;

/** Makes text safe to stand in a page. */
final class Html {
    private Html() {}

    /** For an element's content or a quoted attribute. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** An element around text; {@code opening} is its name, with any attributes. */
    static String element(String opening, String text) {
        int space = opening.indexOf(' ');
        return "<" + opening + ">" + escape(text) + "</" + (space < 0 ? opening : opening.substring(0, space)) + ">";
    }
}
