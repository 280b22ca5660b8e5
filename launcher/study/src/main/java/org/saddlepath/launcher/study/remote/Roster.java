package org.saddlepath.launcher.study.remote;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The objects that checking a study makes, numbered in the order in which it makes them. */
public final class Roster {
    private final List<Object> members = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
    private boolean closed;

    public synchronized void enter(Object member) {
        if (!closed && numbers.putIfAbsent(member, members.size()) == null) {
            members.add(member);
        }
    }

    /** What is made while the study runs differs from process to process. */
    public synchronized void close() {
        closed = true;
    }

    synchronized int size() {
        return members.size();
    }

    synchronized Optional<Integer> numberOf(Object member) {
        return Optional.ofNullable(numbers.get(member));
    }

    synchronized Object member(int number) {
        return members.get(number);
    }

    /** Those of the plugins in use are among them. */
    synchronized List<ClassLoader> loaders() {
        return members.stream()
                .map(member -> member.getClass().getClassLoader())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }
}
