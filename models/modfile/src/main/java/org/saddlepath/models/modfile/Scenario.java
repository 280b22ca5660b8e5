package org.saddlepath.models.modfile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.models.modfile.Calibration.Dated;
import org.saddlepath.models.modfile.matlab.Value;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.matlab.Value.Unknown;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.numerics.internal.files.Script;

/**
 * The commands of perfect foresight. The values that stand at the setup are terminal; the initial ones are those of
 * {@code histval}, else those that stood before {@code endval}, else the same.
 */
final class Scenario {
    private static final String SOLVER = "perfect-foresight";
    private static final Set<String> SOLVING = Keywords.words("periods lmmcp no_homotopy");

    /** What the setup fixes: the options of the task, and the calibration to which they refer. */
    private record Setup(int periods, Map<String, Object> task, History history, Calibration calibration) {}

    private final Session session;
    private final Script.Stage stage;
    private @Nullable Setup setup;

    Scenario(Session session, Script.Stage stage) {
        this.session = session;
        this.stage = stage;
    }

    /** A study takes the model alone, and states its own starting point and shocks. */
    static void warnOfNoUse(Session session) {
        Calibration calibration = session.calibration();
        if (!calibration.dated.isEmpty() || calibration.beforeEnd.isPresent() || !calibration.history.isEmpty()) {
            session.context
                    .monitor()
                    .warn(session.file.path().getFileName()
                            + ": a study does not use dated shocks, histval or the values"
                            + " before endval. Give 'shocks' and 'initial' to the task, or run the file itself.");
        }
    }

    /** At the end of a file. */
    void warnOfIdleShocks() {
        List<Dated> dated = session.calibration().dated;
        if (setup == null && !dated.isEmpty()) {
            session.warn(
                    dated.get(0).location(),
                    "as in Dynare, shocks with periods and values act only under perfect"
                            + " foresight, which no command of this file asks for.");
        }
    }

    void setUp(Command command) {
        int periods = periods(new CommandOptions(command, SOLVING, session.options), command);
        if (!session.structure.formulas().isEmpty()) {
            // Dynare's setup runs the steady-state formulas, and keeps the steady state that they give.
            session.markSteady();
        }
        EquilibriumModel model = session.pathModel(false);
        Calibration calibration = session.calibration();
        Map<String, Object> task = new LinkedHashMap<>();
        task.put("periods", periods);
        task.put("shocks", shocks(calibration, periods));
        if (!calibration.history.isEmpty() && calibration.beforeEnd.isPresent()) {
            throw new InputException("histval and endval cannot be used together. Remove one of them.");
        }
        History history = History.of(session, model, false);
        history.addTo(task);
        calibration.beforeEnd.ifPresent(before -> task.put("initial", initial(model, before, calibration.initial)));
        setup = new Setup(periods, task, history, calibration.copy());
        session.editedPaths = null;
    }

    void solve(Command command) {
        CommandOptions options = new CommandOptions(command, SOLVING, session.options);
        Setup ready = setup;
        session.settle();
        if (ready == null || !stillHolds(ready.calibration())) {
            throw new InputException("Put perfect_foresight_setup before this, after any initval, endval and steady,"
                    + " and after any change of a parameter that steady_state_model reads.");
        }
        if (options.count("periods", 0) != ready.periods()) {
            throw new InputException("The path was set up for " + ready.periods() + " periods, but periods is now "
                    + options.count("periods", 0) + ". Give it to perfect_foresight_setup.");
        }
        Calibration now = session.calibration();
        if (!ready.calibration().dated.equals(now.dated)
                || !ready.calibration().history.equals(now.history)) {
            session.warn(
                    command.location(),
                    "as in Dynare, shocks and histval blocks after perfect_foresight_setup do"
                            + " not change this path. Put them before the setup.");
        }
        Unknown edited = session.editedPaths;
        if (edited != null) {
            throw Calibration.refusal("The simulation at " + command.location(), edited);
        }
        Request request = new Request(command.location())
                .with(
                        "solver",
                        Map.of(
                                "name",
                                SOLVER,
                                "horizon",
                                ready.periods(),
                                "terminal",
                                "given",
                                "homotopy",
                                !options.isOn("no_homotopy")));
        request.task("simulate", reported()).putAll(ready.task());
        ready.history().perform(stage, model(command, options), request);
    }

    /** The terminal values are those of the setup, and formulas would compute others from other parameters. */
    private boolean stillHolds(Calibration atSetup) {
        Calibration now = session.calibration();
        return atSetup.initial.equals(now.initial)
                && (session.structure.formulas().isEmpty() || atSetup.parameters.equals(now.parameters));
    }

    void extendedPath(Command command) {
        // Unlike that of other commands, its length does not stay in force.
        Optional<Setting.Scalar> standing = Optional.ofNullable(session.options.remove("periods"));
        CommandOptions options =
                new CommandOptions(command, Set.of("periods", "solver_periods", "lmmcp"), session.options);
        Request request = new Request(command.location())
                .with("solver", Map.of("name", SOLVER, "horizon", options.count("solver_periods", 200)));
        Map<String, Object> task = request.task("simulate", reported());
        task.putAll(Map.of("periods", periods(options, command), "surprise", true));
        session.options.compute("periods", (name, own) -> standing.orElse(null));
        EquilibriumModel model = model(command, options);
        History history = History.of(session, model, false);
        history.addTo(task);
        history.perform(stage, model, request);
    }

    /** All variables, without the differences that the model may have gained. */
    private List<String> reported() {
        return session.file.forPaths().equals(session.structure) ? List.of() : session.structure.names(Kind.VARIABLE);
    }

    /** As in Dynare, the tag mcp counts only under a complementarity solver: lmmcp, or 10 or 11 by number. */
    private EquilibriumModel model(Command command, CommandOptions options) {
        boolean byNumber =
                options.count("stack_solve_algo", 0) == 7 && List.of(10, 11).contains(options.count("solve_algo", 0));
        boolean obeysBounds = options.isOn("lmmcp") || byNumber;
        if (!obeysBounds) {
            Commands.warnOfIdleBounds(session, command, "Add the option lmmcp to respect it.");
        }
        return session.pathModel(obeysBounds);
    }

    private static int periods(CommandOptions options, Command command) {
        if (options.count("periods", 0) == 0) {
            throw new InputException("Say how long the path is, as in " + command.name() + "(periods=200).");
        }
        return options.count("periods", 0);
    }

    /** As deviations from the terminal values. */
    private static Map<String, List<Double>> shocks(Calibration calibration, int periods) {
        Map<String, List<Double>> paths = new LinkedHashMap<>();
        for (Dated dated : calibration.dated) {
            String subject = "The path of '" + dated.shock() + "'";
            if (dated.first() < 1 || dated.last() < dated.first() || dated.last() > periods) {
                throw new InputException(
                        dated.location(),
                        subject + " must lie in periods 1 to " + periods + ", the length of the simulation.");
            }
            double[] values = values(dated, subject);
            List<Double> path = paths.computeIfAbsent(dated.shock(), any -> new ArrayList<>());
            path.addAll(Collections.nCopies(Math.max(0, dated.last() - path.size()), 0.0));
            for (int period = dated.first(); period <= dated.last(); period++) {
                path.set(
                        period - 1,
                        values[values.length == 1 ? 0 : period - dated.first()] - calibration.level(dated.shock()));
            }
        }
        return paths;
    }

    private static double[] values(Dated dated, String subject) {
        if (dated.values().value() instanceof Unknown unknown) {
            throw Calibration.refusal(subject, unknown);
        }
        double[] values = dated.values().value() instanceof Value.Numbers numbers
                ? numbers.matrix().toArray()
                : new double[0];
        int count = dated.last() - dated.first() + 1;
        if (values.length != 1 && values.length != count) {
            throw new InputException(
                    dated.location(), subject + " has " + values.length + " values for " + count + " periods.");
        }
        return values;
    }

    /** Every lag of a variable or shock has its value from before endval. */
    private Map<String, Double> initial(
            EquilibriumModel model, Map<String, Traced> before, Map<String, Traced> terminal) {
        Map<String, Double> initial = new LinkedHashMap<>();
        for (String state : History.states(model)) {
            String name = History.origin(state);
            if (!session.structure.declares(name)) {
                throw new InputException("endval together with an expectation formed in the past is not supported.");
            }
            initial.put(
                    state,
                    Calibration.level(before, name)
                            - (model.shocks().contains(name) ? Calibration.level(terminal, name) : 0));
        }
        return initial;
    }
}
