package org.saddlepath.models.modfile.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.models.modfile.parse.Statement.Branch;
import org.saddlepath.models.modfile.parse.Statement.Choice;
import org.saddlepath.models.modfile.parse.Statement.Loop;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Syntax.Call;
import org.saddlepath.models.modfile.syntax.Syntax.Name;

/** Nests statements as they arrive. MATLAB's conditions and loops may hold Dynare statements. */
final class Outline {
    private static final int DEEPEST = 50;

    /** A construct that awaits its {@code end}; {@code subject} is what a switch tests. */
    private record Open(Statement statement, List<Statement> outer, Optional<Syntax> subject) {}

    private final List<Statement> top = new ArrayList<>();
    private final Deque<Open> open = new ArrayDeque<>();
    private List<Statement> current = top;

    List<Statement> statements() {
        return top;
    }

    void add(Statement statement) {
        current.add(statement);
    }

    void openLoop(Optional<String> variable, Syntax header, Location location) {
        Loop loop = new Loop(variable, header, new ArrayList<>(), location);
        push(loop, Optional.empty());
        current = loop.body();
    }

    void openChoice(Optional<Syntax> subject, Location location) {
        push(new Choice(new ArrayList<>(), location), subject);
    }

    void branch(Syntax condition) {
        if (open.isEmpty() || !(open.element().statement() instanceof Choice choice)) {
            throw new InputException(condition.location(), "This branch has no 'if' or 'switch' to belong to.");
        }
        current = new ArrayList<>();
        choice.branches().add(new Branch(condition, current));
    }

    void match(Syntax label) {
        Location location = label.location();
        Syntax subject = Optional.ofNullable(open.peek()).flatMap(Open::subject).orElse(label);
        branch(new Call(new Name("isequal", location), "(", List.of(subject, label), location));
    }

    void close(Location location) {
        if (open.isEmpty()) {
            throw new InputException(
                    location,
                    "This 'end' closes nothing. Is the word that opens its block misspelt, or"
                            + " on a line that starts with MATLAB code?");
        }
        current = open.pop().outer();
    }

    void requireClosed() {
        if (!open.isEmpty()) {
            throw new InputException(
                    open.element().statement().location(), "This MATLAB block is never closed with 'end'.");
        }
    }

    private void push(Statement statement, Optional<Syntax> subject) {
        if (open.size() == DEEPEST) {
            throw new InputException(statement.location(), "MATLAB blocks are nested more than " + DEEPEST + " deep.");
        }
        add(statement);
        open.push(new Open(statement, current, subject));
    }
}
