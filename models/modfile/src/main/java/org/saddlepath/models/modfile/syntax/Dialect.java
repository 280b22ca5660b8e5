package org.saddlepath.models.modfile.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The languages of a .mod file, each with its binary operators from the loosest to the tightest, powers aside. */
public enum Dialect {
    DYNARE("== !=", "< > <= >=", "+ -", "* /"),
    MATLAB("||", "&&", "|", "&", "== != ~= < > <= >=", ":", "+ -", "* / \\ .* ./"),
    MACRO("||", "&&", "== !=", "< > <= >=", "in", ":", "|", "&", "+ -", "* /");

    @SuppressWarnings("ImmutableEnumChecker") // The list and its sets are unmodifiable.
    private final List<Set<String>> levels;

    Dialect(String... levels) {
        this.levels =
                Arrays.stream(levels).map(level -> Set.of(level.split(" ", -1))).toList();
    }

    List<Set<String>> levels() {
        return levels;
    }
}
