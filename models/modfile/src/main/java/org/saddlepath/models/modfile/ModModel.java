package org.saddlepath.models.modfile;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.model.Model;
import org.saddlepath.models.modfile.Assembly.Reading;
import org.saddlepath.models.modfile.parse.ModFile;
import org.saddlepath.models.modfile.parse.Statement.Command;

/** The model of a .mod file, as it stands at the first {@code stoch_simul} or {@code estimation}, or else at the end. */
public final class ModModel implements Method<Model> {
    static final Option<Path> FILE = Option.required("file", OptionType.file(), "The .mod file.");
    static final Option<Map<String, Setting>> DEFINES = Option.of(
            "defines",
            OptionType.mapOf(OptionType.setting("a number, word, true, false or list")),
            Map.of(),
            "Values of macro variables; they replace the file's own @#define.");
    private static final Option<Map<String, Double>> PARAMETERS = Option.of(
            "parameters",
            OptionType.mapOf(OptionType.real()),
            Map.of(),
            "Values that replace the file's, and from which estimation starts: {rho: 0.9, stderr e: 0.01}.");
    private static final Option<Boolean> LOGLINEAR =
            Option.of("loglinear", OptionType.flag(), false, "Work with the log of every variable.");

    private static final Option<Setting> PROGRAMME = Option.optional(
            "programme",
            OptionType.setting("{states: ..., choices: ..., reward: ..., discount: ..., ...}"),
            "The same model as a dynamic programme, for the solvers that need one; see the model 'programme'.");

    @Override
    public Description<Model> describe() {
        return Description.of(Model.class, "mod", "An equilibrium model written in Dynare's .mod language")
                .withOptions(FILE, PARAMETERS, DEFINES, LOGLINEAR, PROGRAMME)
                .withExtensions(".mod")
                .withEquations("E f(x(+1), x, x(-1), e; θ) = 0, with e ~ N(0, Σ)");
    }

    @Override
    public Model create(Options options, Context context) {
        ModFile file = ModFile.read(options.get(FILE), options.get(DEFINES), context);
        Session session = new Session(file, context);
        Predicate<Command> matters = command -> {
            warnOfUnusedOptions(command, session, options);
            return ModFile.fixesModel(command) || command.name().equals("steady");
        };
        boolean stopped = new Interpreter(session, matters, command -> {
                    if (command.name().equals("steady")) {
                        session.options.putAll(command.options());
                        new SteadyStateHomotopy(session).follow(command, new CommandOptions(session.options));
                        session.markSteady();
                    }
                    return !ModFile.fixesModel(command);
                })
                .run();
        if (!stopped && file.failure().isPresent()) {
            throw file.failure().get();
        }
        Overrides overrides = new Overrides(session);
        options.get(PARAMETERS).forEach((name, value) -> overrides.set(name, value, options.location(PARAMETERS)));
        Calibration calibration = session.calibration();
        boolean estimates = !calibration.estimated.isEmpty() && !calibration.observables.isEmpty();
        Assembly assembly = session.assemble(Reading.of(options.get(LOGLINEAR), estimates));
        options.find(PROGRAMME).ifPresent(programme -> assembly.add(read(programme, options, context)));
        Model model = session.build(assembly);
        overrides.warn(assembly.neededParameters(), estimates);
        Scenario.warnOfNoUse(session);
        session.warnOfSlips();
        return model;
    }

    /** Of the options that would have changed the model itself. */
    private static void warnOfUnusedOptions(Command command, Session session, Options study) {
        boolean inLogs = command.options().containsKey("loglinear")
                || ModFile.fixesModel(command) && new CommandOptions(session.options).isOn("loglinear");
        if (inLogs && !study.isGiven(LOGLINEAR)) {
            session.warn(
                    command.location(),
                    "a study uses no option of " + command.name() + ", so the variables stay"
                            + " in levels. Set model.loglinear to true, or to false to confirm this.");
        }
        Setting.Scalar set = command.options().get("parameter_set");
        if (command.name().equals("calib_smoother")
                && set != null
                && !set.text().equals(Estimates.CALIBRATION)) {
            session.warn(
                    command.location(),
                    "a study does not run this command, so the parameters keep their"
                            + " calibration and do not take the " + set
                            + ". Give other values under model.parameters.");
        }
    }

    private static Options read(Setting programme, Options options, Context context) {
        if (!(programme instanceof Setting.Mapping parts)) {
            throw new InputException(
                    programme.location(),
                    "'programme' must be " + PROGRAMME.type().expected() + ".");
        }
        if (options.get(LOGLINEAR)) {
            throw new InputException(
                    options.location(LOGLINEAR), "A programme is in the file's own variables. Remove 'loglinear'.");
        }
        return Options.resolve("The programme", ProgrammeText.OPTIONS, parts, context);
    }
}
