package org.saddlepath.models.modfile;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.models.modfile.matlab.Calculator;
import org.saddlepath.models.modfile.matlab.Value;
import org.saddlepath.models.modfile.matlab.Value.Text;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.matlab.Value.Unknown;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.parse.Statement.Action;
import org.saddlepath.models.modfile.parse.Statement.Assignment;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.models.modfile.syntax.Mathematics;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Syntax.Call;
import org.saddlepath.models.modfile.syntax.Syntax.Field;

/**
 * What a MATLAB statement does to a session. It is evaluated, or known to change nothing, or makes its targets
 * unknown, or spoils the session so that any later command is refused.
 */
final class MatlabEffects {
    /** Calls that draw, or whose value is only printed. */
    private static final Set<String> HARMLESS = Keywords.words("""
            sum mean median std corr corrcoef max min abs size numel length sqrt log exp exportgraphics
            close clc clf format warning more tic toc pause drawnow beep echo rmpath
            disp display fprintf sprintf skipline dyntable table fclose mkdir saveas savefig print
            figure subplot plot plot3 semilogx semilogy loglog bar
            barh area stairs stem scatter hist histogram surf mesh contour contourf fill patch line hline vline xline yline
            text annotation title suptitle sgtitle xlabel ylabel zlabel legend axis axes xlim ylim zlim xticks yticks grid
            box hold set orient colormap colorbar view tiledlayout nexttile yyaxis datetick linkaxes assert rng rand randn
            set_dynare_seed dynare_version check resid generate_trace_plots trace_plot mh_autocorrelation_function
            """);

    /** Calls that fill the workspace with results. */
    private static final Set<String> FILLING = Keywords.words("""
            send_endogenous_variables_to_workspace send_exogenous_variables_to_workspace send_irfs_to_workspace
            """);

    private final Session session;
    private final UserCode userCode;
    private final MatlabFiles files;

    MatlabEffects(Session session) {
        this.session = session;
        this.userCode = new UserCode(session);
        this.files = new MatlabFiles(session);
    }

    /** Whether a variable or a file of the user's takes the place of Dynare's function. */
    boolean isShadowed(String function) {
        return isVariable(function) || userCode.exists(function);
    }

    void assign(Assignment assignment, Optional<Unknown> doubt) {
        Location location = assignment.location();
        Call call = assignment.value() instanceof Call outermost ? outermost : null;
        checkCalls(
                assignment.words(),
                call == null ? "" : call.name(),
                call == null ? List.of() : call.arguments(),
                location);
        String owner = assignment.targets().size() == 1
                ? Calculator.path(assignment.targets().get(0))
                : "";
        if (call != null
                && call.name().equals("load")
                && doubt.isEmpty()
                && !owner.isEmpty()
                && !DynareState.includes(owner)) {
            session.workspace.set(owner, Traced.of(new Unknown(location, "the file lacks this variable")));
            files.load(call.arguments(), owner + ".", location)
                    .ifPresentOrElse(
                            cause -> session.workspace.set(owner, Traced.of(cause)),
                            () -> session.workspace.set(owner + Calculator.COMPLETE, Traced.of(Value.of(1))));
            return;
        }
        for (Syntax target : assignment.targets()) {
            Traced value = doubt.map(Traced::of).orElseGet(() -> valueFor(target, assignment));
            store(target, value, assignment, doubt);
        }
    }

    void act(Action action, Optional<Unknown> doubt) {
        String name = action.name();
        Location location = action.location();
        boolean setsParameter =
                name.equals("set_param_value") && action.arguments().size() == 2;
        checkCalls(
                action.words().subList(setsParameter ? 1 : 0, action.words().size()),
                name,
                action.arguments(),
                location);
        if (name.equals("global")) {
            userCode.shareGlobals();
        } else if (name.equals("addpath")) {
            action.arguments().forEach(this::addFolder);
            session.skip(location);
        } else if (setsParameter) {
            Value parameter = evaluate(action.arguments().get(0)).value();
            Traced value = doubt.map(Traced::of)
                    .orElseGet(() -> evaluate(action.arguments().get(1)));
            setParameter(parameter instanceof Text text ? Optional.of(text.text()) : Optional.empty(), value, location);
        } else if (name.equals("load")) {
            Optional<Unknown> failure = files.load(action.arguments(), "", location);
            doubt.or(() -> failure).ifPresent(this::forget);
        } else if (name.equals("clear") || name.equals("clearvars")) {
            clear(action, doubt);
        } else if (name.equals("assert") && doubt.isEmpty() && fails(action.arguments())) {
            throw new InputException("The file stops here, since this assertion is false.");
        } else if (name.equals("error") && doubt.isEmpty()) {
            Value message = action.arguments().isEmpty()
                    ? Value.of(0)
                    : evaluate(action.arguments().get(0)).value();
            throw new InputException(
                    "The file stops with an error here" + (message instanceof Text text ? ": " + text.text() : "."));
        } else if (FILLING.contains(name)) {
            session.structure
                    .names(Kind.VARIABLE)
                    .forEach(variable -> session.workspace.set(
                            variable, Traced.of(new Unknown(location, "results are not passed to MATLAB"))));
            session.skip(location);
        } else if (isHarmless(action)) {
            if (name.equals("set_dynare_seed") || name.equals("rng")) {
                session.context
                        .monitor()
                        .note(location + ": '" + name + "' seeds MATLAB's generator. The random draws"
                                + " here come from --seed.");
            }
            if (isVariable(name) && action.arguments().stream().anyMatch(Syntax.Unreadable.class::isInstance)) {
                // Such as Octave's k++.
                session.workspace.set(name, Traced.of(new Unknown(location, "this statement is not evaluated here")));
            }
            session.skip(location);
        } else {
            refuseMisspeltCommand(name);
            session.spoil(new Unknown(location, "'" + name + "' is MATLAB code, or a misspelt keyword"));
        }
    }

    private boolean fails(List<Syntax> assertion) {
        return assertion.size() == 1
                && evaluate(assertion.get(0)).value() instanceof Value.Numbers condition
                && !Calculator.isTrue(condition.matrix());
    }

    /** Clearing everything would wipe Dynare's own structures too, so files that do it mean only a fresh start. */
    private void clear(Action action, Optional<Unknown> doubt) {
        List<Optional<String>> words = files.texts(action.arguments());
        List<String> patterns = words.stream()
                .flatMap(Optional::stream)
                .filter(word -> word.matches("[\\w*]+"))
                .map(word -> word.replaceAll("\\*+", ".*"))
                .toList();
        boolean excepts = words.indexOf(Optional.of("-except")) == 0;
        if (doubt.isPresent() || patterns.size() + (excepts ? 1 : 0) < words.size()) {
            session.workspace.forget(
                    path -> true,
                    doubt.orElse(new Unknown(action.location(), "which variables it clears cannot be worked out")));
        } else {
            session.workspace.clear(name -> patterns.stream().anyMatch(name::matches) != excepts);
        }
        session.skip(action.location());
    }

    private void addFolder(Syntax argument) {
        if (argument instanceof Call call
                && call.name().equals("genpath")
                && call.arguments().size() == 1) {
            if (evaluate(call.arguments().get(0)).value() instanceof Text folder) {
                userCode.addTree(folder.text());
            }
        } else if (evaluate(argument).value() instanceof Text folder) {
            userCode.addFolder(folder.text());
        }
    }

    private boolean isHarmless(Action action) {
        String name = action.name();
        if (name.isEmpty() || name.equals("error") || HARMLESS.contains(name) || name.matches("oo_|M_|options_")) {
            return true;
        }
        // Naming a variable only displays it.
        return MatlabFiles.writesOnly(name) || isVariable(name) || userCode.isFunction(name);
    }

    private void refuseMisspeltCommand(String name) {
        if (!userCode.exists(name)) {
            Spelling.nearest(name, Keywords.COMPUTING)
                    .filter(near -> name.length() > 4)
                    .ifPresent(near -> {
                        throw new InputException(
                                near.equals(name)
                                        ? "'" + name
                                                + "' is called from MATLAB code here. Start a line with it to make it a command."
                                        : "There is no command '" + name + "'. Did you mean '" + near + "'?");
                    });
        }
    }

    private Traced valueFor(Syntax target, Assignment assignment) {
        if (assignment.targets().size() == 1 && !Calculator.path(target).isEmpty()) {
            return evaluate(assignment.value());
        }
        if (assignment.targets().size() == 1
                && target instanceof Call element
                && !Calculator.path(element.target()).isEmpty()) {
            return session.calculator().evaluateElementAssignment(element, assignment.value());
        }
        return Traced.of(new Unknown(assignment.location(), "this kind of MATLAB assignment is not evaluated here"));
    }

    private void store(Syntax target, Traced value, Assignment assignment, Optional<Unknown> doubt) {
        Location location = assignment.location();
        String path = rootOf(target);
        if (path.equals("M_.params")
                && target instanceof Call element
                && element.arguments().size() == 1) {
            List<String> names = session.structure.names(Kind.PARAMETER);
            double index = evaluate(element.arguments().get(0)).number();
            boolean valid = index >= 1 && index <= names.size() && index == Math.rint(index);
            Traced given = assignment.targets().size() > 1
                    ? value
                    : doubt.map(Traced::of).orElseGet(() -> evaluate(assignment.value()));
            setParameter(valid ? Optional.of(names.get((int) index - 1)) : Optional.empty(), given, location);
        } else if (path.startsWith("options_.")) {
            setOption(path.substring("options_.".length()), value, location);
        } else if (DynareState.isModel(path)) {
            session.spoil(new Unknown(location, "it writes to Dynare's " + path));
        } else {
            if (DynareState.isPath(path)) {
                session.editedPaths = new Unknown(location, "it writes to Dynare's " + path);
            } else if (DynareState.isResult(path)) {
                session.editedResults = new Unknown(location, "it writes to Dynare's " + path);
            }
            session.workspace.set(path, value);
            if (value.value() instanceof Unknown || path.startsWith("oo_")) {
                session.skip(location);
            } else if (session.structure.is(path, Kind.PARAMETER)
                    && session.calibration().parameter(path).number() != value.number()) {
                session.context
                        .monitor()
                        .warn(location + ": this line is MATLAB code, so as in Dynare it does not set the"
                                + " parameter '" + path + "'. To set it, start a line with it, after its declaration.");
            } else if (!session.structure.declares(path) && !Double.isNaN(value.number())) {
                session.setHelper(path, location);
            }
        }
    }

    /** The variable or field of which a target is a part. */
    private static String rootOf(Syntax target) {
        if (!Calculator.path(target).isEmpty()) {
            return Calculator.path(target);
        }
        return target instanceof Call call
                ? rootOf(call.target())
                : target instanceof Field field ? rootOf(field.target()) : "";
    }

    private void setParameter(Optional<String> name, Traced value, Location location) {
        if (name.isEmpty()) {
            session.spoil(new Unknown(location, "which parameter it sets cannot be worked out"));
            return;
        }
        session.structure.require(name.get(), location, Kind.PARAMETER);
        session.setParameter(name.get(), value, location);
    }

    private void setOption(String path, Traced value, Location location) {
        Optional<String> option = CommandOptions.settable(path);
        if (option.isPresent() && Double.isFinite(value.number())) {
            session.options.put(option.get(), new Setting.Scalar(Mathematics.write(value.number()), location));
        } else if (path.equals("conf_sig") || path.equals("nocheck")) {
            session.warn(
                    location,
                    "as in Dynare 5, options_." + path + " has no effect. Give " + path
                            + " as an option of the command.");
        } else if (!IdleOptions.includes(path)) {
            session.spoil(new Unknown(location, "setting options_." + path + " in this way is not supported"));
        }
    }

    private void forget(Unknown cause) {
        session.workspace.forget(cause);
        session.skip(cause.location());
    }

    /** For a condition, or the header of a loop. */
    void checkCalls(Syntax expression) {
        List<String> words = expression
                .parts()
                .map(part -> part instanceof Syntax.Name name
                        ? name.text()
                        : part instanceof Syntax.Quoted quoted ? quoted.text() : "")
                .toList();
        checkCalls(words, "", List.of(), expression.location());
    }

    /**
     * A function can change the model through global variables, or write a file, even if it is only handed to an
     * optimiser. The arguments are those of the statement's outermost call, to {@code function}.
     */
    private void checkCalls(List<String> words, String function, List<Syntax> arguments, Location location) {
        for (String word : words) {
            if (isVariable(word)) {
                continue;
            }
            if (userCode.canChangeModel(word)) {
                session.spoil(new Unknown(location, "the MATLAB function '" + word + "' can change the model"));
            }
            if (userCode.canAssign(word, DynareState.PATH_IN_CODE)) {
                session.editedPaths = new Unknown(location, "the MATLAB function '" + word + "' can change the paths");
            }
            if (userCode.canAssign(word, DynareState.RESULT_IN_CODE)) {
                session.editedResults = new Unknown(location, "the MATLAB function '" + word + "' can change oo_");
            }
            if (MatlabFiles.WRITERS.contains(word)) {
                files.write(word, word.equals(function) ? arguments : List.of(), words, location);
            } else if (userCode.canWriteFiles(word)) {
                session.unwritten.addUnnamed("", "the function '" + word + "'", location, true);
            }
        }
    }

    private boolean isVariable(String name) {
        return session.structure.declares(name) || session.workspace.holds(name);
    }

    private Traced evaluate(Syntax syntax) {
        return session.calculator().evaluate(syntax);
    }
}
