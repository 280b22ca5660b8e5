package org.saddlepath.models.modfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.models.modfile.Assembly.Reading;
import org.saddlepath.models.modfile.matlab.Value.Unknown;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.numerics.internal.files.Script;

/** Hands each computing command to the stage as tasks. */
final class Commands {
    /** The probability of intervals and bands, unless an option sets it. */
    static final double USUAL_LEVEL = 0.9;

    private static final int MOST_COMMANDS = 1000;
    private static final int USUAL_ORDER = 2;
    private static final int HIGHEST_ORDER = 3;

    /** Roots and variances take time in proportion to the cube of the number of states. */
    private static final int MOST_STATES = 2000;

    private static final Set<String> STOCH_SIMUL = Keywords.words("""
            order irf irf_shocks ar periods drop hp_filter bandpass_filter conditional_variance_decomposition loglinear
            nomoments nofunctions nodecomposition pruning spectral_density qz_criterium
            """);

    private final Session session;
    private final Script.Stage stage;
    private final Inference inference;
    private final Scenario scenario;
    private Optional<Map<String, Double>> lastSolved = Optional.empty();
    private int performed;
    private int usualOrder = USUAL_ORDER;

    Commands(Session session, Script.Stage stage) {
        this.session = session;
        this.stage = stage;
        this.inference = new Inference(session, stage);
        this.scenario = new Scenario(session, stage);
        session.change().obeysBounds = false;
    }

    boolean perform(Command written) {
        if (++performed > MOST_COMMANDS) {
            throw new InputException("The file runs more than " + MOST_COMMANDS
                    + " commands, which is the limit. To vary" + " a parameter, use 'compare' in a study.");
        }
        written.names().forEach(name -> session.structure.require(name, written.location(), Kind.VARIABLE));
        Command command = new Command(
                written.name(),
                written.options(),
                written.names().stream().distinct().toList(),
                written.location());
        switch (command.name()) {
            case "steady" -> {
                new SteadyStateHomotopy(session).follow(command, options(command, SteadyStateHomotopy.OPTIONS));
                inspect(command, "steady");
                session.markSteady();
            }
            case "check" -> {
                options(command, Set.of("qz_criterium")).requireUsualStability();
                requireFewStates(command);
                inspect(command, "roots");
            }
            case "resid" -> residuals(command);
            case "stoch_simul" -> {
                requireFewStates(command);
                stochSimul(command);
            }
            case "forecast" -> forecast(command);
            case "estimation" -> {
                inference.estimation(command);
                usualOrder = new CommandOptions(session.options).count("order", 1);
            }
            case "identification" -> inference.identification(command);
            case "calib_smoother" -> inference.smoother(command);
            case "shock_decomposition" -> inference.shockDecomposition(command);
            case "perfect_foresight_setup" -> scenario.setUp(command);
            case "perfect_foresight_solver" -> scenario.solve(command);
            case "simul" -> {
                scenario.setUp(command);
                scenario.solve(command);
            }
            case "extended_path" -> scenario.extendedPath(command);
            default ->
                throw new InputException(
                        "The command '" + command.name() + "' is not supported. Remove it to run the rest.");
        }
        if (List.of("stoch_simul", "estimation", "calib_smoother").contains(command.name())) {
            lastSolved = Optional.of(givens());
        }
        return true;
    }

    /** The numbers on which a decision rule depends, without those that the steady-state formulas compute. */
    private Map<String, Double> givens() {
        Map<String, Double> values = new LinkedHashMap<>();
        Calibration calibration = session.calibration();
        calibration.parameters.forEach((name, value) -> values.put(name, value.number()));
        session.structure.names(Kind.SHOCK).forEach(name -> values.put(name, calibration.level(name)));
        session.structure.formulas().forEach(formula -> values.remove(formula.name()));
        return values;
    }

    /** A file without commands is still checked. */
    void finish() {
        if (performed == 0) {
            session.model(Reading.of(false, false));
        } else {
            scenario.warnOfIdleShocks();
        }
    }

    private void requireFewStates(Command command) {
        int states = History.states(session.model(Reading.of(false, false))).size();
        if (states > MOST_STATES) {
            throw new InputException("With its long lags the model has " + states + " states, and '" + command.name()
                    + "' takes at most " + MOST_STATES
                    + ", since finding the roots would take very long. Shorten the lags,"
                    + " or write a study with the tasks irf or simulate, which need no roots.");
        }
    }

    private CommandOptions options(Command command, Set<String> understood) {
        return new CommandOptions(command, understood, session.options);
    }

    private void inspect(Command command, String task) {
        stage.perform(
                session.model(Reading.of(false, false)),
                new Request(command.location()).task(task).study());
    }

    /** At the values that stand now: the steady state if a command has found it, and else the initial ones. */
    private void residuals(Command command) {
        session.settle();
        Request request = new Request(command.location());
        request.task("residuals", List.of()).put("at", "initial");
        stage.perform(session.model(Reading.of(false, false)), request.study());
        session.markSolved();
    }

    private void stochSimul(Command command) {
        Optional<Setting.Scalar> earlierOrder = Optional.ofNullable(session.options.remove("order"));
        Optional<Setting.Scalar> earlierBand = Optional.ofNullable(session.options.get("bandpass_filter"));
        CommandOptions options = options(command, STOCH_SIMUL);
        if (earlierBand.filter(band -> band.text().startsWith("[")).isPresent()
                && options.numbers("bandpass_filter").equals(List.of("1"))) {
            // The bare option turns the filter on, and leaves its band as it was.
            session.options.put("bandpass_filter", earlierBand.get());
        }
        EquilibriumModel model = session.model(Reading.of(options.isOn("loglinear"), false));
        int order = stochSimulOrder(command, options, earlierOrder);
        if (order > HIGHEST_ORDER) {
            throw new InputException(
                    "order=" + order + " is not supported. The highest order is " + HIGHEST_ORDER + ".");
        }
        Request request = new Request(command.location());
        // A decomposition or spectrum exists for the linear rule alone.
        Request linear = order == 1 ? request : new Request(command.location());
        if (order > 1) {
            request.with("solver", Map.of("name", "perturbation", "order", order, "pruning", options.isOn("pruning")));
        }
        List<String> variables = command.names();
        if (!options.isOn("nofunctions")) {
            request.task("policy", variables);
        }
        int periods = options.count("periods", 0);
        History history = periods > 0 ? History.of(session, model, options.isOn("loglinear")) : History.NONE;
        if (periods > 0) {
            Map<String, Object> simulate = history.addTo(request.task("simulate", variables));
            simulate.put("periods", periods);
            if (options.count("simul_replic", 1) > 1) {
                simulate.put("replications", options.count("simul_replic", 1));
                note(
                        command,
                        "the paths of simul_replic are in the table 'replications' of the task simulate. As in"
                                + " Dynare, the moments are those of the first.");
            }
        }
        if (!options.isOn("nomoments")) {
            history.addTo(addMoments(request, variables, options, periods));
            addDecomposition(linear, variables, options);
        }
        if (options.isOn("spectral_density")) {
            addFilter(linear.task("spectrum", variables), options);
        }
        addResponses(session, request, variables, options)
                .filter(any -> order > 1)
                .ifPresent(responses -> responses.putAll(Map.of(
                        "start",
                        "ergodic",
                        "replications",
                        Math.max(2, options.count("replic", 50)),
                        "burn_in",
                        options.count("drop", 100))));
        if (!request.hasTasks()) {
            // With all output turned off, the command still has to solve the model.
            request.task("policy", variables);
        }
        warnOfIdleBounds(session, command, "A perturbation solution cannot respect a bound.");
        history.perform(stage, model, request);
        if (order > 1 && linear.hasTasks()) {
            note(command, "the variance decomposition and any spectrum are of the first-order rule.");
            stage.perform(model, linear.study());
        }
        session.markSolved();
        session.editedResults = null;
        forgetResults(command);
    }

    /** Unlike other options the order does not carry over: it is 2, or after an estimation that command's. */
    private int stochSimulOrder(Command command, CommandOptions options, Optional<Setting.Scalar> earlier) {
        boolean stated = command.options().containsKey("order");
        if (stated) {
            usualOrder = USUAL_ORDER;
        } else {
            session.options.put("order", new Setting.Scalar(String.valueOf(usualOrder), command.location()));
        }
        int order = order(session, options);
        if (!stated && usualOrder != USUAL_ORDER && !isLinear(session, options)) {
            note(
                    command,
                    "the order is " + order + ", that of the estimation, as Dynare's manual has it. Dynare 5.3"
                            + " itself would use 2.");
        } else if (!stated && !isLinear(session, options)) {
            earlier.filter(set -> !set.text().equals(String.valueOf(order)))
                    .ifPresent(set -> session.warn(
                            command.location(),
                            "as in Dynare, this stoch_simul is of order " + order + ". The order " + set + " of "
                                    + set.location() + " does not carry over."));
        }
        return order;
    }

    /** Dynare leaves {@code info} and each response, as {@code VARIABLE_SHOCK}, in MATLAB's workspace. */
    private void forgetResults(Command command) {
        List<String> shocks = session.structure.names(Kind.SHOCK);
        session.workspace.forget(
                name -> name.equals("info")
                        || shocks.stream()
                                .anyMatch(shock -> name.endsWith("_" + shock)
                                        && session.structure.is(
                                                name.substring(0, name.length() - shock.length() - 1), Kind.VARIABLE)),
                new Unknown(command.location(), "results are not passed to MATLAB"));
    }

    private void note(Command command, String message) {
        session.context.monitor().note(command.location() + ": " + message);
    }

    static void warnOfIdleBounds(Session session, Command command, String remedy) {
        Set<String> bounded = session.structure.boundedEquations();
        if (!bounded.isEmpty()) {
            session.warn(
                    command.location(),
                    "as in Dynare, this command ignores the mcp tag of " + Names.list(bounded) + ". " + remedy);
        }
    }

    /** As in Dynare, a forecast uses the linear rule whatever the order. */
    private void forecast(Command command) {
        CommandOptions options = options(command, Set.of("periods"));
        session.requireUneditedResults(command);
        EquilibriumModel model = session.model(Reading.of(options.isOn("loglinear"), false));
        options.requireUsualStability();
        Request request = new Request(command.location());
        if (lastSolved.filter(earlier -> !earlier.equals(givens())).isPresent()) {
            session.warn(
                    command.location(),
                    "the forecast uses the parameters as they stand. They have changed since"
                            + " the model was last solved, and Dynare would use that older decision rule.");
        }
        Map<String, Object> forecast = request.task("forecast", command.names());
        int periods = options.count("periods", 0);
        forecast.put("horizon", periods == 0 ? 5 : periods);
        forecast.put("level", options.probability("conf_sig", USUAL_LEVEL));
        History history = History.of(session, model, options.isOn("loglinear"));
        history.addTo(forecast);
        history.perform(stage, model, request);
    }

    /** The order in force. A linear model's solution is the same at any order, so it has order 1. */
    static int order(Session session, CommandOptions options) {
        options.requireUsualStability();
        int order = options.count("order", 1);
        if (order == 0) {
            throw new InputException("The order of approximation must be at least 1.");
        }
        return order == 1 || isLinear(session, options) ? 1 : order;
    }

    private static boolean isLinear(Session session, CommandOptions options) {
        return options.isOn("linear")
                || session.model(Reading.of(false, false)).sparsity(2).size() == 0;
    }

    /** Moments are simulated if there are {@code periods}, and theoretical if not. */
    static Map<String, Object> addMoments(
            Request request, List<String> variables, CommandOptions options, int periods) {
        Map<String, Object> moments = request.task("moments", variables);
        moments.put("lags", options.count("ar", 5));
        addFilter(moments, options);
        if (periods > 0) {
            int dropped = options.count("drop", 100);
            if (periods <= dropped) {
                throw new InputException("periods=" + periods + " leaves nothing after the " + dropped
                        + " that are dropped. Raise periods or lower drop.");
            }
            moments.put("periods", periods - dropped);
            moments.put("burn_in", dropped);
        }
        return moments;
    }

    static void addDecomposition(Request request, List<String> variables, CommandOptions options) {
        if (!options.isOn("nodecomposition")) {
            Map<String, Object> shares = request.task("variance-decomposition", variables);
            addFilter(shares, options);
            List<String> horizons = options.numbers("conditional_variance_decomposition");
            if (!horizons.isEmpty()) {
                shares.put("horizons", horizons);
            }
        }
    }

    /** Returns the options of the task, if there is one. */
    static Optional<Map<String, Object>> addResponses(
            Session session, Request request, List<String> variables, CommandOptions options) {
        List<String> shocks = options.words("irf_shocks");
        shocks.forEach(name -> session.structure.require(
                name, options.find("irf_shocks").orElseThrow().location(), Kind.SHOCK));
        if (options.count("irf", 40) > 0) {
            Map<String, Object> responses = request.task("irf", variables);
            responses.put("horizon", options.count("irf", 40));
            if (!shocks.isEmpty()) {
                responses.put("shocks", shocks.stream().distinct().toList());
            }
            return Optional.of(responses);
        }
        return Optional.empty();
    }

    private static void addFilter(Map<String, Object> task, CommandOptions options) {
        if (options.number("hp_filter", 0) != 0) {
            task.put("hp", options.number("hp_filter", 0));
        }
        if (options.isOn("bandpass_filter")) {
            List<String> band = options.numbers("bandpass_filter");
            task.put("bandpass", band.equals(List.of("1")) ? List.of(6, 32) : band);
        }
    }
}
