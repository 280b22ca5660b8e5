package org.saddlepath.models.modfile.syntax;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.saddlepath.api.Location;

/** An expression as written, in any of the dialects. */
public sealed interface Syntax {
    Location location();

    /** This expression and every expression within it. */
    default Stream<Syntax> parts() {
        return Stream.concat(Stream.of(this), children().flatMap(Syntax::parts));
    }

    /** The names of variables and functions in it, without those of fields. */
    default Stream<String> names() {
        return parts().flatMap(part -> part instanceof Name name ? Stream.of(name.text()) : Stream.empty());
    }

    private Stream<Syntax> children() {
        if (this instanceof Unary unary) {
            return Stream.of(unary.operand());
        }
        if (this instanceof Field field) {
            return Stream.of(field.target());
        }
        if (this instanceof Call call) {
            return Stream.concat(Stream.of(call.target()), call.arguments().stream());
        }
        if (this instanceof Rows rows) {
            return rows.rows().stream().flatMap(List::stream);
        }
        if (this instanceof Comprehension loop) {
            return Stream.concat(Stream.of(loop.element(), loop.range()), loop.condition().stream());
        }
        return this instanceof Chain chain ? chain.operands().stream() : Stream.empty();
    }

    record Numeral(double value, Location location) implements Syntax {}

    record Quoted(String text, Location location) implements Syntax {}

    /** Also the lone colon of a MATLAB index. */
    record Name(String text, Location location) implements Syntax {}

    /** A sign, a negation, or MATLAB's transpose. */
    record Unary(String operator, Syntax operand, Location location) implements Syntax {}

    /** Operands joined by operators of equal precedence, from left to right. */
    record Chain(List<Syntax> operands, List<String> operators, Location location) implements Syntax {}

    /** A call, an index or a lead or lag, with the bracket that opens it. */
    record Call(Syntax target, String bracket, List<Syntax> arguments, Location location) implements Syntax {
        /** The target if it is a plain name, and otherwise empty. */
        public String name() {
            return target instanceof Name name ? name.text() : "";
        }
    }

    record Field(Syntax target, String name, Location location) implements Syntax {}

    /** A MATLAB matrix or cell array, or in one row a macro array or tuple. */
    record Rows(String bracket, List<List<Syntax>> rows, Location location) implements Syntax {}

    /** The macro form {@code [element for pattern in range when condition]}. */
    record Comprehension(Syntax element, Syntax pattern, Syntax range, Optional<Syntax> condition, Location location)
            implements Syntax {}

    /** MATLAB beyond the grammar here. It is an error only if something needs its value. */
    record Unreadable(Location location) implements Syntax {}
}
