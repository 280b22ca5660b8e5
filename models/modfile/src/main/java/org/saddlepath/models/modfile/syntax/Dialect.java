package org.saddlepath.models.modfile.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The languages of a .mod file and of a study, each with its binary operators from the loosest to the tightest, powers aside. */
public enum Dialect {
    DYNARE("== !=", "< > <= >=", "+ -", "* /"),
    /** Formulas in a study: Dynare's language, in which a^b^c also has its usual meaning a^(b^c). */
    STUDY("== !=", "< > <= >=", "+ -", "* /"),
    MATLAB("||", "&&", "|", "&", "== != ~= < > <= >=", ":", "+ -", "* / \\ .* ./"),
    MACRO("||", "&&", "== !=", "< > <= >=", "in", ":", "|", "&", "+ -", "* /");

    @SuppressWarnings("ImmutableEnumChecker") // The list and its sets are unmodifiable.
    private final List<Set<String>> levels;

    Dialect(String... levels) {
        this.levels =
                Arrays.stream(levels).map(level -> Set.of(level.split(" ", -1))).toList();
    }

    /** Whether it is written as the equations of a model are. */
    boolean isAlgebra() {
        return this == DYNARE || this == STUDY;
    }

    List<Set<String>> levels() {
        return levels;
    }
}
