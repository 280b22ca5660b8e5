package org.saddlepath.models.modfile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.models.modfile.Assembly.Reading;
import org.saddlepath.models.modfile.matlab.Calculator;
import org.saddlepath.models.modfile.matlab.Value;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.matlab.Value.Unknown;
import org.saddlepath.models.modfile.matlab.Workspace;
import org.saddlepath.models.modfile.parse.ModFile;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.parse.Structure;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.models.modfile.syntax.Syntax;

/**
 * The state of one pass through a file. As in Dynare, a parameter lives twice: in the model, where Dynare statements
 * read and write it, and as a MATLAB variable, which MATLAB lines may change without any effect on the model.
 */
final class Session {
    private static final String PARAMETER_PATH = "M_.params.";

    final ModFile file;
    final Structure structure;
    final Context context;
    final Workspace workspace = new Workspace();
    /** Dynare's {@code options_}: what one command sets stays set for later ones. */
    final Map<String, Setting.Scalar> options = new HashMap<>();

    final UnwrittenFiles unwritten;

    /** MATLAB code that has written to the simulated paths since they were set up. */
    @Nullable
    Unknown editedPaths;

    /** MATLAB code that has written to the decision rule or the estimates since a command made them. */
    @Nullable
    Unknown editedResults;

    private final Calibration calibration = new Calibration();
    private final Map<Reading, EquilibriumModel> models = new HashMap<>();
    private final Set<Location> skipped = new LinkedHashSet<>();
    private @Nullable Unknown spoiled;

    /** The undeclared names that were given a number and never read, each with its line. */
    private final Map<String, Location> unread = new LinkedHashMap<>();
    /** Whether a command has found the steady state since the calibration was last read or changed. */
    private boolean steadied;

    /** Whether that command was {@code steady}, which alone replaces the initial values. */
    private boolean keepsSteady;

    Session(ModFile file, Context context) {
        this.file = file;
        this.structure = file.structure();
        this.unwritten = new UnwrittenFiles(file.path());
        this.context = context.withDirectory(file.path().resolveSibling(""));
    }

    /** The calibration, for reading. */
    Calibration calibration() {
        return calibration;
    }

    /** The calibration, for changing. */
    Calibration change() {
        settle();
        models.clear();
        return calibration;
    }

    void setParameter(String name, Traced value, Location location) {
        change().parameters.put(name, value);
        calibration.places.put(name, location);
    }

    void setHelper(String name, Location location) {
        unread.put(name, location);
    }

    /** Of valid lines that leave the model as it was, such as an assignment to a misspelt parameter. */
    void warnOfSlips() {
        if (calibration.observables.isEmpty()) {
            structure.names(Kind.VARIABLE).stream()
                    .filter(calibration.deviations::containsKey)
                    .forEach(name -> warn(
                            calibration.places.getOrDefault(name, structure.modelLocation()),
                            "'" + name + "' is not a shock, so this is the size of its measurement error, which has"
                                    + " no effect without varobs."));
        }
        List<String> parameters = structure.names(Kind.PARAMETER);
        unread.forEach((name, location) -> Spelling.nearest(name, parameters)
                .filter(near -> !calibration.parameters.containsKey(near)
                        || near.replace("_", "").equalsIgnoreCase(name.replace("_", "")))
                .ifPresent(near -> context.monitor()
                        .warn(location + ": '" + name + "' is not declared, so this line sets a MATLAB variable and"
                                + " not the model. Did you mean the parameter '" + near + "'?")));
    }

    /** Notes that Dynare would now hold the steady state, and any parameters that its formulas set. */
    void markSteady() {
        steadied = true;
        keepsSteady = true;
    }

    /** Notes that Dynare would now hold those parameters, but not the steady state. */
    void markSolved() {
        steadied = true;
    }

    /** Notes code that may have changed the model or its options in a way that cannot be followed. */
    void spoil(Unknown cause) {
        spoiled = spoiled == null ? cause : spoiled;
        // A model that an earlier command built must not serve a later one.
        models.clear();
        skip(cause.location());
    }

    /** For a command that builds on what earlier ones have left in {@code oo_}. */
    void requireUneditedResults(Command command) {
        if (editedResults != null) {
            throw Calibration.refusal("The " + command.name() + " at " + command.location(), editedResults);
        }
    }

    void warn(Location location, String message) {
        context.monitor().warn(location + ": " + message);
    }

    void skip(Location location) {
        skipped.add(location);
    }

    List<Location> skipped() {
        return List.copyOf(skipped);
    }

    /** Evaluates an expression of a Dynare statement. */
    Traced evaluate(Syntax syntax) {
        return new Calculator(name -> structure.declares(name) ? Optional.of(declared(name)) : variable(name))
                .evaluate(syntax);
    }

    /** For the expressions of a MATLAB line. */
    Calculator calculator() {
        return new Calculator(this::variable);
    }

    EquilibriumModel model(Reading reading) {
        return models.computeIfAbsent(reading, key -> build(assemble(key)));
    }

    /** The model under a change to the calibration that does not last. */
    EquilibriumModel model(Reading reading, Consumer<Calibration> change) {
        return model(structure, reading, change);
    }

    /** The model of a perfect-foresight command. Usually it is the plain one, which the setup and solver then share. */
    EquilibriumModel pathModel(boolean obeysBounds) {
        if (file.forPaths().equals(structure) && obeysBounds == calibration.obeysBounds) {
            settle();
            return model(Reading.of(false, false));
        }
        return model(file.forPaths(), Reading.of(false, false), copy -> copy.obeysBounds = obeysBounds);
    }

    private EquilibriumModel model(Structure equations, Reading reading, Consumer<Calibration> change) {
        settle();
        requireRunnable(reading);
        Calibration copy = calibration.copy();
        change.accept(copy);
        return build(new Assembly(equations, copy, reading));
    }

    Assembly assemble(Reading reading) {
        requireRunnable(reading);
        return new Assembly(structure, calibration, reading);
    }

    private void requireRunnable(Reading reading) {
        if (spoiled != null) {
            throw new InputException(
                    spoiled.location(),
                    "This line may change the results, and cannot be run here: " + spoiled.reason()
                            + ". Remove it, or write its effect in the .mod language.");
        }
        if (structure.equations().isEmpty()) {
            throw new InputException(
                    new Location(file.path().toString(), 0),
                    "The file has no equations. They go between" + " 'model;' and 'end;'.");
        }
        for (String ending : List.of("_steadystate.m", "_prior_restrictions.m")) {
            Path companion = file.path().resolveSibling(stem() + ending);
            if (Files.exists(companion) && (ending.contains("steady") || reading.estimates())) {
                throw new InputException(
                        structure.modelLocation(),
                        "Dynare would run " + companion.getFileName()
                                + " with this model, and MATLAB functions cannot be run here."
                                + (ending.contains("steady")
                                        ? " Move its formulas into a steady_state_model block, or its"
                                                + " guesses into initval, and remove the file."
                                        : ""));
            }
        }
    }

    EquilibriumModel build(Assembly assembly) {
        try {
            return assembly.build(workspace.names());
        } catch (InputException e) {
            throw workspace
                    .doubt()
                    .filter(doubt -> String.valueOf(e.getMessage()).contains("has no value"))
                    .map(doubt -> new InputException(
                            doubt.location(),
                            "This line cannot be evaluated: " + doubt.reason() + ". That leads to: " + e.getMessage()))
                    .orElse(e);
        }
    }

    /** Whether a file of this name lies beside the model. */
    boolean hasFile(String name) {
        try {
            return Files.isRegularFile(file.path().resolveSibling(name));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** The name of the model file, without its ending. */
    String stem() {
        return String.valueOf(file.path().getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    private Traced declared(String name) {
        settle();
        if (!structure.is(name, Kind.PARAMETER)) {
            return calibration.initial.getOrDefault(name, Traced.of(Value.of(0)));
        }
        return from(name, calibration.parameter(name));
    }

    /** A value that is read from a parameter, and so was computed from it. */
    static Traced from(String parameter, Traced value) {
        Set<String> sources = new TreeSet<>(value.sources());
        sources.add(parameter);
        return new Traced(value.value(), sources);
    }

    private Optional<Traced> variable(String path) {
        if (path.startsWith(PARAMETER_PATH) && structure.is(path.substring(PARAMETER_PATH.length()), Kind.PARAMETER)) {
            return Optional.of(declared(path.substring(PARAMETER_PATH.length())));
        }
        if (path.equals("M_.params")) {
            return Optional.of(column(structure.names(Kind.PARAMETER)));
        }
        if (path.equals("M_.fname")) {
            return Optional.of(Traced.of(new Value.Text(stem())));
        }
        if (path.equals("M_.param_nbr")) {
            return Optional.of(
                    Traced.of(Value.of(structure.names(Kind.PARAMETER).size())));
        }
        if (path.equals(Calculator.PARAMETER_NAMES)) {
            return Optional.of(Traced.of(new Value.Text(String.join("\n", structure.names(Kind.PARAMETER)))));
        }
        Setting.Scalar set = path.startsWith("options_.") ? options.get(path.substring("options_.".length())) : null;
        if (set != null && set.text().matches("\\d+")) {
            return Optional.of(Traced.of(Value.of(Double.parseDouble(set.text()))));
        }
        if (path.matches("(oo_|M_|options_)\\b.*")) {
            return Optional.of(Traced.of(new Unknown(Location.NONE, "Dynare's " + path + " does not exist here")));
        }
        unread.remove(path);
        return workspace.find(path);
    }

    private Traced column(List<String> names) {
        List<Traced> values = names.stream().map(this::declared).toList();
        return values.stream()
                .filter(value -> value.value() instanceof Unknown)
                .findFirst()
                .orElseGet(() -> Traced.of(new Value.Numbers(
                        Matrix.of(values.size(), 1, (i, j) -> values.get(i).number()))));
    }

    /** Takes over the steady state of the last command, only now that something may depend on it. */
    void settle() {
        if (!steadied) {
            return;
        }
        steadied = false;
        boolean withVariables = keepsSteady;
        keepsSteady = false;
        try {
            EquilibriumModel model = model(Reading.of(false, false));
            if (model.open().steadyState(model.parameterValues()) instanceof Outcome.Accepted<SteadyState> found) {
                adopt(model, found.value(), withVariables);
                models.clear();
            }
        } catch (InputException incomplete) {
            // A study passes over 'steady', which may come before the model has all its values. Then nothing is found.
            models.clear();
        }
    }

    /** Takes over the parameters that the steady-state formulas set, and on request the steady state itself. */
    void adopt(EquilibriumModel model, SteadyState steady, boolean withVariables) {
        List<String> variables = withVariables ? model.variables().declaredNames() : List.of();
        for (int i = 0; i < variables.size(); i++) {
            calibration.initial.put(variables.get(i), Traced.of(Value.of(steady.values()[i])));
        }
        structure.formulas().stream()
                .map(Structure.Formula::name)
                .filter(name -> structure.is(name, Kind.PARAMETER))
                .forEach(name -> calibration.set(
                        name, steady.parameters()[model.parameterNames().indexOf(name)]));
    }
}
