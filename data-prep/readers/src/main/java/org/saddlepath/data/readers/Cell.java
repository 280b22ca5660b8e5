package org.saddlepath.data.readers;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/**
 * One entry of a table, and where it stands; lines and columns count from 1.
 *
 * @param stored whether the file holds it as a binary number, so that no spelling needs guessing
 */
record Cell(String text, boolean stored, int line, int column) {
    private static final int MOST_QUOTED = 60;
    private static final Set<String> MISSING = Set.of(
            "",
            ".",
            "..",
            "...",
            "…",
            ":",
            "-",
            "--",
            "–",
            "—",
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "nan",
            "#n/a",
            "#na",
            "#nv",
            "#n/a n/a",
            "<na>",
            "nd",
            "n.d.",
            "null",
            "none",
            "missing");

    static Cell of(double number, int line) {
        return new Cell(Double.toString(number), true, line, 0);
    }

    /** Without surrounding spaces of any kind, and with full-width digits as plain ones. */
    static String tidy(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                StringBuilder plain = new StringBuilder();
                Normalizer.normalize(text, Normalizer.Form.NFC).chars().forEach(c -> {
                    if (Character.getType(c) != Character.FORMAT) {
                        plain.append(
                                (char) (Character.isSpaceChar(c) ? ' ' : c > 0xFF00 && c < 0xFF5F ? c - 0xFEE0 : c));
                    }
                });
                return plain.toString().strip();
            }
        }
        return text.strip();
    }

    Cell withText(String other) {
        return new Cell(other, false, line, column);
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    boolean isMissing() {
        return text.length() <= 8 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    boolean isNumber() {
        return !isMissing() && (stored || Numerals.isNumber(text));
    }

    /** A date that could not be a number. */
    boolean isDate() {
        return !isNumber() && DateSpellings.isDate(text);
    }

    boolean isValue() {
        return isNumber() || isDate();
    }

    boolean isWords() {
        return !isMissing() && !isValue();
    }

    boolean hasDigit() {
        return text.chars().anyMatch(Character::isDigit);
    }

    String quoted() {
        String oneLine = text.replaceAll("\\p{Cntrl}+", " ");
        return "'" + (oneLine.length() > MOST_QUOTED ? oneLine.substring(0, MOST_QUOTED) + "..." : oneLine) + "'";
    }
}
