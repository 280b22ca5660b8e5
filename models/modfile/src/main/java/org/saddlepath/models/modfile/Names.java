package org.saddlepath.models.modfile;

import java.util.Collection;

/** Lists of names in messages. */
final class Names {
    private static final int MOST_NAMED = 8;

    private Names() {}

    static String list(Collection<String> names) {
        String first = String.join(", ", names.stream().limit(MOST_NAMED).toList());
        return names.size() > MOST_NAMED ? first + " and " + (names.size() - MOST_NAMED) + " more" : first;
    }
}
