package org.saddlepath.models.modfile.syntax;

import java.util.Locale;

/** A piece of text from {@code start} to {@code end}. The text of a string is without its quotes. */
public record Token(Kind kind, String text, int start, int end, boolean afterSpace) {
    public enum Kind {
        NAME,
        NUMBER,
        STRING,
        TEX,
        SYMBOL,
        END
    }

    /** Whether this is a given symbol or keyword; keywords ignore case. */
    public boolean is(String word) {
        return (kind == Kind.SYMBOL || kind == Kind.NAME) && text.equalsIgnoreCase(word);
    }

    public String keyword() {
        return kind == Kind.NAME ? text.toLowerCase(Locale.ROOT) : "";
    }

    /** For messages. */
    public String shown() {
        if (kind == Kind.END || text.equals("\n")) {
            return kind == Kind.END ? "the end of the text" : "the end of the line";
        }
        boolean unusual = kind == Kind.SYMBOL && (text.charAt(0) > '~' || text.charAt(0) < ' ');
        return unusual
                ? String.format(
                        Locale.ROOT, "the character U+%04X (only ASCII counts outside comments)", (int) text.charAt(0))
                : "'" + text + "'";
    }
}
