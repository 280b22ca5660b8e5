package org.saddlepath.models.modfile.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.models.modfile.parse.Statement.Block;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.parse.Statement.Row;
import org.saddlepath.models.modfile.syntax.ExpressionParser;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Syntax.Numeral;
import org.saddlepath.models.modfile.syntax.Tokens;

/** Parses the rows of the blocks that give values. */
final class BlockParser {
    private final Tokens tokens;

    BlockParser(Tokens tokens) {
        this.tokens = tokens;
    }

    Block block(Command head) {
        List<Row> rows = new ArrayList<>();
        while (Arguments.continues(tokens, head.name(), head.location())) {
            Location location = tokens.location();
            switch (head.name()) {
                case "initval", "endval", "histval" -> rows.add(value(location));
                case "shocks" -> rows.add(shock(location));
                case "observation_trends" -> rows.add(trend(location));
                case "estimated_params", "estimated_params_init", "estimated_params_bounds", "homotopy_setup" ->
                    rows.add(estimated(location));
                default -> skipRow();
            }
            tokens.expect(";");
        }
        return new Block(head, rows, head.location());
    }

    private void skipRow() {
        while (!tokens.atEnd() && !tokens.peek().is(";")) {
            tokens.next();
        }
    }

    /** {@code x = value} or {@code x(period) = value}; the fields are the value and the period. */
    private Row value(Location location) {
        String name = tokens.name();
        Syntax period = tokens.peek().is("(") ? ExpressionParser.parseOperand(tokens) : new Numeral(0, location);
        tokens.expect("=");
        return new Row("", List.of(name), List.of(field(), Optional.of(period)), location);
    }

    /** The keyword is {@code var} (a variance or covariance), {@code stderr}, {@code corr} or {@code periods}. */
    private Row shock(Location location) {
        boolean correlation = tokens.accept("corr");
        if (!correlation && !tokens.accept("var")) {
            throw tokens.unexpected("'var', 'corr' or 'end'");
        }
        List<String> names = names(correlation || tokens.second().is(","));
        if (names.size() == 2 || tokens.peek().is("=")) {
            tokens.expect("=");
            return new Row(correlation ? "corr" : "var", names, List.of(field()), location);
        }
        tokens.expect(";");
        if (tokens.accept("stderr")) {
            if (tokens.peek().is("=")) {
                throw tokens.unexpected("a number", "Write 'stderr 0.01;', without '='.");
            }
            return new Row("stderr", names, List.of(field()), location);
        }
        if (!tokens.accept("periods")) {
            throw tokens.unexpected("'stderr' or 'periods'");
        }
        return new Row("periods", names, dated(location), location);
    }

    /** Reads {@code 1 2:4; values a b}, and gives the first period, the last and the value of each range. */
    private List<Optional<Syntax>> dated(Location location) {
        List<Syntax> ends = new ArrayList<>();
        do {
            Syntax first = ExpressionParser.parseOperand(tokens);
            ends.addAll(List.of(first, tokens.accept(":") ? ExpressionParser.parseOperand(tokens) : first));
            tokens.accept(",");
        } while (!tokens.accept(";"));
        tokens.expect("values");
        List<Syntax> values = new ArrayList<>();
        do {
            values.add(ExpressionParser.parseOperand(tokens));
            tokens.accept(",");
        } while (!tokens.peek().is(";"));
        if (2 * values.size() != ends.size()) {
            throw new InputException(
                    location,
                    "There are " + ends.size() / 2 + " periods or ranges but " + values.size()
                            + " values. Give one value for each, with brackets around any formula.");
        }
        return IntStream.range(0, values.size())
                .boxed()
                .flatMap(k -> Stream.of(ends.get(2 * k), ends.get(2 * k + 1), values.get(k)))
                .map(Optional::of)
                .toList();
    }

    private Row trend(Location location) {
        return new Row("", names(false), List.of(Optional.of(ExpressionParser.parseOperand(tokens))), location);
    }

    private Row estimated(Location location) {
        String keyword = tokens.accept("stderr") ? "stderr" : tokens.accept("corr") ? "corr" : "";
        List<String> names = names(keyword.equals("corr"));
        List<Optional<Syntax>> fields = new ArrayList<>();
        while (tokens.accept(",")) {
            fields.add(tokens.peek().is(",") || tokens.peek().is(";") ? Optional.empty() : field());
        }
        return new Row(keyword, names, fields, location);
    }

    private List<String> names(boolean pair) {
        String first = tokens.name();
        if (!pair) {
            return List.of(first);
        }
        tokens.expect(",");
        return List.of(first, tokens.name());
    }

    private Optional<Syntax> field() {
        return Optional.of(ExpressionParser.parse(tokens));
    }
}
