package org.saddlepath.api.model;

import java.util.List;

/**
 * The names of a model's variables.
 *
 * @param declared how many of them, from the first, the user declared. The rest are auxiliary, are named for what they
 *     stand for, such as {@code y(-1)}, and stay out of results.
 */
public record Variables(List<String> names, int declared) {
    public Variables {
        names = List.copyOf(names);
    }

    /** No auxiliary variables. */
    public static Variables of(List<String> names) {
        return new Variables(names, names.size());
    }

    public int size() {
        return names.size();
    }

    public List<String> declaredNames() {
        return names.subList(0, declared);
    }
}
