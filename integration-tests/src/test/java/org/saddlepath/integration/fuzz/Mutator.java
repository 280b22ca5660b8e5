package org.saddlepath.integration.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages valid texts: by a slip of the hand, a cut, a paste, an extreme number or absurd repetition. */
final class Mutator {
    private static final Pattern PIECE = Pattern.compile("\\d+(\\.\\d+)?|\\w+|\\s+|.");
    private static final List<String> NUMBERS =
            List.of("0 -1 1 2 3 0.5 13 53 1000 99999 2147483647 -2147483648 99999999999 1e308 1e999 1e-320 nan inf"
                    .split(" ", -1));
    private static final List<String> ODDITIES = List.of(
            "\u2212",
            "\0",
            "\r",
            "\n",
            "\t",
            "\ufeff",
            "\u0130",
            "\u0663",
            "\ud83d\ude00",
            "()",
            "[]",
            "{}",
            "''",
            "\"\"",
            "\"",
            "\\",
            "@{",
            "/*",
            ".",
            ":",
            "~",
            "%s",
            "$1",
            "*",
            "&",
            "!",
            "?",
            "-",
            "../");

    private final List<List<String>> texts;

    Mutator(List<String> valid) {
        texts = valid.stream()
                .map(text ->
                        PIECE.matcher(text).results().map(MatchResult::group).toList())
                .toList();
    }

    String next(Random random) {
        List<String> pieces = new ArrayList<>(any(texts, random));
        do {
            edit(pieces, random);
        } while (!pieces.isEmpty() && random.nextInt(5) < 2);
        return String.join("", pieces);
    }

    private void edit(List<String> pieces, Random random) {
        int at = random.nextInt(pieces.size());
        List<String> span = pieces.subList(at, Math.min(pieces.size(), at + 1 + random.nextInt(8)));
        List<String> donor = any(texts, random);
        switch (random.nextInt(16)) {
            case 0 -> pieces.remove(at);
            case 1 -> span.clear();
            case 2 -> pieces.set(at, any(donor, random));
            case 3 -> pieces.add(at, any(donor, random));
            case 4 -> pieces.set(at, any(ODDITIES, random));
            case 5 -> pieces.add(at, any(ODDITIES, random));
            case 6 -> {
                int from = random.nextInt(donor.size());
                pieces.addAll(at, donor.subList(from, Math.min(donor.size(), from + 1 + random.nextInt(12))));
            }
            case 7 -> {
                String repeated = String.join("", span);
                pieces.add(at, repeated.repeat(repeated.length() < 40 && random.nextInt(4) == 0 ? 5000 : 1));
            }
            case 8 -> pieces.subList(at, pieces.size()).clear();
            case 9 -> moveLine(pieces, random);
            case 10, 11, 12 -> replaceNext(pieces, at, "\\d.*", any(NUMBERS, random));
            default -> {
                List<String> words = donor.stream()
                        .filter(piece -> piece.matches("[A-Za-z]\\w*"))
                        .toList();
                replaceNext(pieces, at, "[A-Za-z]\\w*", any(words.isEmpty() ? NUMBERS : words, random));
            }
        }
    }

    private static void moveLine(List<String> pieces, Random random) {
        List<String> lines = new ArrayList<>(List.of(String.join("", pieces).split("(?<=\n)", -1)));
        Collections.swap(lines, random.nextInt(lines.size()), random.nextInt(lines.size()));
        pieces.clear();
        pieces.addAll(lines);
    }

    /** Like for like, so that the text still parses and the damage reaches later stages. */
    private static void replaceNext(List<String> pieces, int from, String kind, String replacement) {
        Pattern pattern = Pattern.compile(kind);
        for (int step = 0; step < pieces.size(); step++) {
            int at = (from + step) % pieces.size();
            if (pattern.matcher(pieces.get(at)).matches()) {
                pieces.set(at, replacement);
                return;
            }
        }
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
