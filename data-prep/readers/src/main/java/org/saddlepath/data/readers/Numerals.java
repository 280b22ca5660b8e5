package org.saddlepath.data.readers;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.data.readers.Overrides.Decimal;

/** Numbers as people write them: {@code -1.5e3}, {@code 1.234,5}, {@code 1 234}, {@code (2.5)}, {@code $3}, {@code 4%}. */
final class Numerals {
    private static final int LONGEST = 400;
    private static final Pattern DRESSED = Pattern.compile(
            "(\\()?([-+−–])? ?[$€£¥]? ?(-)?([\\d.,][\\d.,'’ ]*?)(?:[eEdD]([-+−]?\\d{1,3}))? ?[%$€£¥]?(-)?(\\))?");
    private static final Pattern WITH_POINT = digits("\\.", ",");
    private static final Pattern WITH_COMMA = digits(",", "\\.");

    private Numerals() {}

    static boolean isNumber(String text) {
        return isPlain(text) || !Double.isNaN(parse(text, Decimal.POINT)) || !Double.isNaN(parse(text, Decimal.COMMA));
    }

    /** NaN if the text is not a number with this decimal mark. */
    static double parse(String text, Decimal mark) {
        if (mark == Decimal.POINT && isPlain(text)) {
            return Double.parseDouble(text);
        }
        Matcher parts = DRESSED.matcher(text);
        if (text.length() > LONGEST || !parts.matches() || (parts.group(1) == null) != (parts.group(7) == null)) {
            return Double.NaN;
        }
        String digits = parts.group(4);
        int minuses = count(parts.group(1)) + count(parts.group(3)) + count(parts.group(6));
        minuses += "+".equals(parts.group(2)) ? 0 : count(parts.group(2));
        if (minuses > 1
                || !(mark == Decimal.POINT ? WITH_POINT : WITH_COMMA)
                        .matcher(digits)
                        .matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder(minuses == 1 ? "-" : "");
        for (int i = 0; i < digits.length(); i++) {
            char c = digits.charAt(i);
            if (c == (mark == Decimal.POINT ? '.' : ',')) {
                plain.append('.');
            } else if (c >= '0' && c <= '9') {
                plain.append(c);
            }
        }
        if (parts.group(5) != null) {
            plain.append('e').append(parts.group(5).replace('−', '-'));
        }
        return Double.parseDouble(plain.toString());
    }

    /** Digits with at most a leading minus and one point. */
    private static boolean isPlain(String text) {
        int digits = 0;
        int points = 0;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c != '.' || ++points > 1) {
                return false;
            }
        }
        return digits > 0;
    }

    private static int count(String sign) {
        return sign == null ? 0 : 1;
    }

    /** Groups of three, or of two and then three as in India, and then the fraction. */
    private static Pattern digits(String decimal, String thousands) {
        String grouped = "[1-9]\\d{0,2}(?:[" + thousands + "'’ ]\\d{3})+|[1-9]\\d?(?:" + thousands + "\\d\\d)+"
                + thousands + "\\d{3}";
        return Pattern.compile("(?:\\d+|" + grouped + ")(?:" + decimal + "\\d*)?|" + decimal + "\\d+");
    }
}
