package org.saddlepath.models.modfile.parse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;
import org.saddlepath.models.modfile.macro.Macros;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.parse.Statement.SetParameter;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.models.modfile.syntax.Dialect;
import org.saddlepath.models.modfile.syntax.ExpressionParser;
import org.saddlepath.models.modfile.syntax.Source;
import org.saddlepath.models.modfile.syntax.Token;
import org.saddlepath.models.modfile.syntax.Tokens;

/**
 * A parsed file.
 *
 * @param forPaths the structure that perfect foresight uses, which {@link ForwardDifferences} may have changed
 * @param failure an error after the first {@code stoch_simul} or {@code estimation}, at which parsing stopped. A study
 *     does not read that far. An earlier error is thrown.
 */
public record ModFile(
        Path path,
        Structure structure,
        Structure forPaths,
        List<Statement> statements,
        Optional<InputException> failure) {

    public static ModFile read(Path path, Map<String, Setting> defines, Context context) {
        Macros.Expansion expansion = Macros.expand(path, defines, context);
        Parser parser = new Parser(path, expansion.source(), ForwardDifferences.NONE);
        Optional<InputException> failure = expansion.failure();
        try {
            parser.run();
        } catch (InputException e) {
            failure = failure.or(() -> Optional.of(e));
        }
        if (failure.isPresent() && !parser.solves) {
            throw failure.get();
        }
        Structure structure = parser.structure;
        Structure forPaths = failure.isPresent() || structure.differenced.isEmpty()
                ? structure
                : differenced(path, expansion.source(), structure);
        return new ModFile(path, structure, forPaths, parser.outline.statements(), failure);
    }

    private static Structure differenced(Path path, Source source, Structure written) {
        ForwardDifferences differences = new ForwardDifferences(written.differenced, written.predetermined);
        Parser parser = new Parser(path, source, differences);
        parser.run();
        differences.addTo(parser.structure);
        return parser.structure;
    }

    /** Whether a study takes the model as it stands at this command. */
    public static boolean fixesModel(Command command) {
        return command.name().equals("stoch_simul") || command.name().equals("estimation");
    }

    private static final class Parser {
        private static final Pattern END = Pattern.compile("\\bend\\s*;");
        private static final Pattern BLOCK_COMMENT = Pattern.compile("(?m)^\\h*+%([{}])\\h*+$");

        private final Path path;
        private final Tokens tokens;
        private final Structure structure = new Structure();
        private final Outline outline = new Outline();
        private final ModelParser models;
        private final BlockParser blocks;
        private final MatlabParser matlab;
        private boolean solves;

        Parser(Path path, Source source, ForwardDifferences differences) {
            this.path = path;
            tokens = new Tokens(source, Dialect.DYNARE);
            models = new ModelParser(tokens, structure, differences);
            blocks = new BlockParser(tokens);
            matlab = new MatlabParser(tokens, outline);
        }

        void run() {
            while (!tokens.atEnd()) {
                Location location = tokens.location();
                try {
                    if (!tokens.accept(";")) {
                        statement(location);
                    }
                } catch (InputException e) {
                    throw e.orAt(location);
                }
            }
            outline.requireClosed();
        }

        private void statement(Location location) {
            Token first = tokens.peek();
            if (first.kind() == Token.Kind.NAME && structure.declares(first.text())) {
                assignment(location);
            } else if (first.is("Sigma_e") && tokens.second().is("=")) {
                throw new InputException(
                        "The old statement Sigma_e is not supported. Give the covariances in a shocks block.");
            } else if (first.keyword().isEmpty()
                    || isMatlabVariable()
                    || !keyword(tokens.next().keyword(), location)) {
                tokens.moveTo(first.start());
                matlab.line(Integer.MAX_VALUE);
            }
        }

        /** {@code data = load(...)} is MATLAB although {@code data} is a keyword. */
        private boolean isMatlabVariable() {
            return tokens.second().is("=") || tokens.second().is(".");
        }

        private void assignment(Location location) {
            String name = tokens.name();
            structure.require(name, location, Kind.PARAMETER);
            tokens.expect("=");
            outline.add(new SetParameter(name, ExpressionParser.parse(tokens), location));
            tokens.expect(";");
        }

        private boolean keyword(String word, Location location) {
            switch (word) {
                case "var" -> models.declaration(Kind.VARIABLE);
                case "varexo" -> models.declaration(Kind.SHOCK);
                case "varexo_det" -> models.declaration(Kind.DETERMINISTIC_SHOCK);
                case "parameters" -> models.declaration(Kind.PARAMETER);
                case "model" -> models.model(location);
                case "steady_state_model" -> models.steadyState(location);
                case "predetermined_variables" -> predetermined(Arguments.command(tokens, word, location));
                case "verbatim" -> verbatim(location);
                case "external_function" -> external(Arguments.command(tokens, word, location));
                case "trend_var", "log_trend_var", "change_type" -> throw unsupported(word, location);
                default -> {
                    return commandOrBlock(word, location);
                }
            }
            return true;
        }

        private boolean commandOrBlock(String word, Location location) {
            if (Keywords.REFUSED_BLOCKS.contains(word)) {
                throw unsupported(word, location);
            } else if (Keywords.READ_BLOCKS.contains(word) || Keywords.IDLE_BLOCKS.contains(word)) {
                outline.add(blocks.block(Arguments.command(tokens, word, location)));
            } else if (Keywords.isCommand(word)) {
                command(word, location);
            } else {
                return false;
            }
            return true;
        }

        private void command(String word, Location location) {
            if (word.equals("resid") || word.startsWith("write_latex") || word.equals("collect_latex_files")) {
                // MATLAB functions in some versions of Dynare, and so often written without a semicolon.
                Arguments.options(tokens, "(", ")");
                outline.add(new Command(word, Map.of(), List.of(), location));
            } else if (word.equals("periods")) {
                Setting.Scalar count = new Setting.Scalar(tokens.next().text(), location);
                outline.add(new Command(word, Map.of(word, count), List.of(), location));
            } else if (Keywords.COMPUTING.contains(word) && !word.startsWith("bvar") || word.equals("varobs")) {
                Command command = Arguments.command(tokens, word, location);
                solves |= fixesModel(command);
                outline.add(command);
            } else {
                outline.add(new Command(word, Map.of(), passOver(word), location));
            }
        }

        /** The tokens of a command that is skipped or refused. Without its ';' it would swallow the next statement. */
        private List<String> passOver(String command) {
            List<String> passed = new ArrayList<>();
            for (int depth = 0; !tokens.atEnd() && !tokens.peek().is(";"); ) {
                Token next = tokens.peek();
                boolean startsStatement = next.kind() == Token.Kind.NAME
                        && (tokens.second().is("=")
                                || Keywords.startsStatement(next.keyword()) && !structure.declares(next.text())
                                || tokens.second().is("(")
                                        && !structure.declares(next.text())
                                        && Keywords.COSMETIC.contains(command));
                if (depth == 0 && startsStatement) {
                    tokens.expect(";");
                }
                depth += next.is("(") ? 1 : next.is(")") ? -1 : 0;
                passed.add(tokens.next().text());
            }
            return passed;
        }

        /** MATLAB's log-Normal distribution function is built in, unless a file of the user's replaces it. */
        private void external(Command command) {
            Setting.Scalar name = command.options().get("name");
            if (name == null || !name.text().equals("logncdf") || Files.exists(path.resolveSibling("logncdf.m"))) {
                throw unsupported(command.name(), command.location());
            }
        }

        private void predetermined(Command command) {
            command.names().forEach(name -> structure.require(name, command.location(), Kind.VARIABLE));
            structure.predetermined.addAll(command.names());
        }

        private void verbatim(Location location) {
            tokens.expect(";");
            Matcher end = END.matcher(tokens.text());
            if (!end.find(tokens.position())) {
                throw new InputException(location, "This verbatim block is never closed with 'end;'.");
            }
            for (skipBlockComments(end.start()); tokens.peek().start() < end.start(); skipBlockComments(end.start())) {
                matlab.line(end.start());
            }
            tokens.moveTo(Math.max(tokens.position(), end.end()));
        }

        /** MATLAB's %{ and %}, each on a line of its own. They reach MATLAB only from a verbatim block. */
        private void skipBlockComments(int limit) {
            Matcher mark = BLOCK_COMMENT.matcher(tokens.text()).useAnchoringBounds(false);
            int depth = 0;
            for (int from = tokens.position();
                    from < limit && mark.region(from, limit).find();
                    from = mark.end()) {
                if (depth == 0 && mark.start() > tokens.peek().start()) {
                    return;
                }
                depth = mark.group(1).equals("{") ? depth + 1 : Math.max(0, depth - 1);
                tokens.moveTo(mark.end());
            }
            if (depth > 0) {
                throw new InputException(tokens.location(), "A comment that opens with %{ is never closed with %}.");
            }
        }

        private static InputException unsupported(String word, Location location) {
            return new InputException(
                    location,
                    "'" + word + "' is not supported, and leaving it out would change the results."
                            + " Write its effect into the equations, or remove it if you do not need it.");
        }
    }
}
