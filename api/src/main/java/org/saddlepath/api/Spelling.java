package org.saddlepath.api;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
    private static final int MOST_LISTED = 24;

    private Spelling() {}

    /** A remedy to append to a message, with a leading space: the nearest name, or else the names that exist. */
    public static String suggest(String written, Collection<String> known) {
        if (known.isEmpty()) {
            return "";
        }
        return nearest(written, known)
                .map(name -> " Did you mean '" + name + "'?")
                .orElseGet(() -> " Choose from: "
                        + String.join(", ", known.stream().limit(MOST_LISTED).toList())
                        + (known.size() > MOST_LISTED ? ", ..." : "."));
    }

    /** The closest known name, if it differs in at most about a third of its letters, case aside. */
    public static Optional<String> nearest(String written, Collection<String> known) {
        String lower = written.toLowerCase(Locale.ROOT);
        Optional<String> best = Optional.empty();
        int limit = Math.min(Math.max(1, (written.length() + 1) / 3), written.length() - 1) + 1;
        for (String name : known) {
            if (Math.abs(name.length() - lower.length()) < limit) {
                int distance = distance(lower, name.toLowerCase(Locale.ROOT));
                if (distance < limit) {
                    limit = distance;
                    best = Optional.of(name);
                }
            }
        }
        return best;
    }

    /** Edits needed, counting a swap of neighbours as one. */
    private static int distance(String a, String b) {
        int[][] cost = new int[3][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            int[] row = cost[i % 3];
            int[] above = cost[(i + 2) % 3];
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    row[j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                row[j] = Math.min(above[j - 1] + change, Math.min(above[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], cost[(i + 1) % 3][j - 2] + 1);
                }
            }
        }
        return cost[a.length() % 3][b.length()];
    }
}
