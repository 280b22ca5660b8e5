package org.saddlepath.models.modfile.parse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;
import org.saddlepath.models.modfile.syntax.Syntax;

/** Something that a file does, as opposed to what it declares. The first three kinds are Dynare's, the rest MATLAB. */
public sealed interface Statement {
    Location location();

    record SetParameter(String name, Syntax value, Location location) implements Statement {}

    /** Option names are in lower case and their values as written; a flag's value is "1". */
    record Command(String name, Map<String, Setting.Scalar> options, List<String> names, Location location)
            implements Statement {}

    /** A block of values, such as {@code shocks} or {@code initval}. */
    record Block(Command head, List<Row> rows, Location location) implements Statement {}

    /** A line of a block: a keyword or none, one or two names, and fields, of which some may be left empty. */
    record Row(String keyword, List<String> names, List<Optional<Syntax>> fields, Location location) {
        public String name() {
            return names.get(0);
        }

        /** The first field, of a row that must have one. */
        public Syntax value() {
            return fields.get(0).orElseThrow();
        }
    }

    /** {@code words} are all names and strings on the right side: any of them may name a function. */
    record Assignment(List<Syntax> targets, Syntax value, List<String> words, Location location) implements Statement {}

    /** A call or an expression on its own; {@code hold on} is the call {@code hold('on')}. */
    record Action(String name, List<Syntax> arguments, List<String> words, Location location) implements Statement {}

    /** {@code if} or {@code switch}: the first branch whose condition holds is run. */
    record Choice(List<Branch> branches, Location location) implements Statement {}

    record Branch(Syntax condition, List<Statement> body) {}

    /** A {@code for} loop over the header's values, or without a variable a {@code while} loop on it. */
    record Loop(Optional<String> variable, Syntax header, List<Statement> body, Location location)
            implements Statement {}
}
