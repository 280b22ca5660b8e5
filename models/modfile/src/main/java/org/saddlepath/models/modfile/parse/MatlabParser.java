package org.saddlepath.models.modfile.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.models.modfile.parse.Statement.Action;
import org.saddlepath.models.modfile.parse.Statement.Assignment;
import org.saddlepath.models.modfile.syntax.Dialect;
import org.saddlepath.models.modfile.syntax.ExpressionParser;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Syntax.Call;
import org.saddlepath.models.modfile.syntax.Syntax.Name;
import org.saddlepath.models.modfile.syntax.Syntax.Numeral;
import org.saddlepath.models.modfile.syntax.Syntax.Quoted;
import org.saddlepath.models.modfile.syntax.Syntax.Rows;
import org.saddlepath.models.modfile.syntax.Syntax.Unreadable;
import org.saddlepath.models.modfile.syntax.Token;
import org.saddlepath.models.modfile.syntax.Token.Kind;
import org.saddlepath.models.modfile.syntax.Tokens;

/** Parses lines of MATLAB. Of a statement beyond its grammar it still finds what is assigned or called. */
final class MatlabParser {
    /** Where a statement ends, where its '=' is (or -1), and the names and strings after that. */
    private record Extent(int end, int equals, List<String> words) {}

    private final Tokens tokens;
    private final Outline outline;

    MatlabParser(Tokens tokens, Outline outline) {
        this.tokens = tokens;
        this.outline = outline;
    }

    /** Everything to the end of the line is MATLAB, even what looks like Dynare; but stops at {@code limit}. */
    void line(int limit) {
        tokens.moveTo(tokens.peek().start());
        tokens.use(Dialect.MATLAB);
        while (!tokens.atEnd() && tokens.peek().start() < limit && !tokens.accept("\n")) {
            if (!tokens.accept(";") && !tokens.accept(",") && !control()) {
                statement();
            }
        }
        tokens.use(Dialect.DYNARE);
    }

    private boolean control() {
        Location location = tokens.location();
        int start = tokens.position();
        Token word = tokens.next();
        switch (word.kind() == Kind.NAME ? word.text() : "") {
            case "if" -> {
                outline.openChoice(Optional.empty(), location);
                outline.branch(header());
            }
            case "elseif" -> outline.branch(header());
            case "else", "otherwise" -> outline.branch(new Numeral(1, location));
            case "switch" -> outline.openChoice(Optional.of(header()), location);
            case "case" -> outline.match(header());
            case "try" -> {
                outline.openChoice(Optional.empty(), location);
                outline.branch(new Unreadable(location));
            }
            case "catch" -> {
                tokens.moveTo(extent().end());
                outline.branch(new Numeral(1, location));
            }
            case "while" -> outline.openLoop(Optional.empty(), header(), location);
            case "for", "parfor" -> loop(location);
            case "end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch" -> outline.close(location);
            default -> {
                tokens.moveTo(start);
                return false;
            }
        }
        return true;
    }

    private void loop(Location location) {
        boolean bracketed = tokens.accept("(");
        String variable = tokens.name();
        tokens.expect("=");
        outline.openLoop(Optional.of(variable), header(), location);
        if (bracketed) {
            tokens.accept(")");
        }
    }

    /** The body may follow on the same line with no comma between. */
    private Syntax header() {
        int start = tokens.position();
        Location location = tokens.location();
        try {
            return ExpressionParser.parse(tokens);
        } catch (InputException beyondTheGrammar) {
            tokens.moveTo(start);
            tokens.moveTo(extent().end());
            return new Unreadable(location);
        }
    }

    private void statement() {
        Location location = tokens.location();
        Token first = tokens.peek();
        Token second = tokens.second();
        Extent extent = extent();
        String name = first.kind() == Kind.NAME ? first.text() : "";
        boolean hasWords = second.afterSpace() && second.start() < extent.end() && !second.is("(");
        if (extent.equals() >= 0 && !(hasWords && second.kind() == Kind.NAME && !name.isEmpty())) {
            List<Syntax> targets = targets(extent.equals());
            tokens.moveTo(extent.equals() + 1);
            outline.add(new Assignment(targets, expression(extent.end()), extent.words(), location));
        } else if (hasWords && !name.isEmpty()) {
            outline.add(new Action(name, words(second.start(), extent.end(), location), List.of(name), location));
        } else {
            Syntax whole = expression(extent.end());
            List<Syntax> arguments =
                    whole instanceof Call call ? call.arguments() : whole instanceof Name ? List.of() : List.of(whole);
            outline.add(new Action(first.is("!") ? "system" : name, arguments, extent.words(), location));
        }
        tokens.moveTo(extent.end());
    }

    private List<Syntax> words(int from, int to, Location location) {
        List<Syntax> words = new ArrayList<>();
        for (String word : tokens.text().substring(from, to).strip().split("\\s+", -1)) {
            words.add(new Quoted(word.replace("'", ""), location));
        }
        return words;
    }

    /** If the left side is beyond the grammar, every name that may be its root stands in. */
    private List<Syntax> targets(int equals) {
        int start = tokens.position();
        Location location = tokens.location();
        boolean several = tokens.peek().is("[");
        Syntax left = expression(equals);
        if (!(left instanceof Unreadable)) {
            return left instanceof Rows rows
                    ? rows.rows().stream().flatMap(List::stream).toList()
                    : List.of(left);
        }
        List<Syntax> roots = new ArrayList<>();
        tokens.moveTo(start);
        while (tokens.peek().start() < equals && (several || roots.isEmpty())) {
            Token token = tokens.next();
            if (token.kind() == Kind.NAME) {
                Syntax root = new Name(token.text(), location);
                while (tokens.peek().is(".") && tokens.second().kind() == Kind.NAME) {
                    tokens.next();
                    root = new Syntax.Field(root, tokens.name(), location);
                }
                roots.add(new Call(root, "(", List.of(left), location));
            }
        }
        return roots;
    }

    private Syntax expression(int end) {
        Location location = tokens.location();
        try {
            Syntax syntax = ExpressionParser.parse(tokens);
            return tokens.position() <= end && tokens.peek().start() >= end ? syntax : new Unreadable(location);
        } catch (InputException beyondTheGrammar) {
            return new Unreadable(location);
        }
    }

    /** Looks ahead. Only square and curly brackets carry a statement over the end of a line. */
    private Extent extent() {
        int start = tokens.position();
        Location location = tokens.location();
        int round = 0;
        int square = 0;
        int equals = -1;
        List<String> words = new ArrayList<>();
        for (Token token = tokens.peek(); !tokens.atEnd(); token = tokens.peek()) {
            boolean outside = round <= 0 && square <= 0;
            if (outside && (token.is(";") || token.is(",")) || square <= 0 && token.is("\n")) {
                break;
            }
            if (outside && equals < 0 && token.is("=")) {
                equals = token.start();
                words.clear();
            } else if (token.kind() == Kind.NAME || token.kind() == Kind.STRING) {
                words.add(token.text());
            }
            round += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            square += token.is("[") || token.is("{") ? 1 : token.is("]") || token.is("}") ? -1 : 0;
            tokens.next();
        }
        if (square > 0) {
            throw new InputException(location, "A bracket in this MATLAB statement is never closed.");
        }
        int end = tokens.position();
        tokens.moveTo(start);
        return new Extent(end, equals, words);
    }
}
