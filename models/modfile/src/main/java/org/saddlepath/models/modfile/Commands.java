package org.saddlepath.models.modfile;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.task.Script;
import org.saddlepath.models.modfile.Assembly.Reading;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.parse.Structure.Kind;

/** Hands each computing command to the stage as tasks. */
final class Commands {
    private static final int MOST_COMMANDS = 1000;
    private static final Set<String> STOCH_SIMUL = Keywords.words("""
            order irf irf_shocks ar periods drop hp_filter bandpass_filter conditional_variance_decomposition loglinear
            nomoments nofunctions nodecomposition pruning spectral_density qz_criterium
            """);

    private final Session session;
    private final Script.Stage stage;
    private final Inference inference;
    private int performed;

    Commands(Session session, Script.Stage stage) {
        this.session = session;
        this.stage = stage;
        this.inference = new Inference(session, stage);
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
            case "steady" -> inspect(command, "steady");
            case "check" -> inspect(command, "roots");
            case "resid" -> residuals(command);
            case "stoch_simul" -> stochSimul(command);
            case "forecast" -> forecast(command);
            case "estimation" -> inference.estimation(command);
            case "calib_smoother" -> inference.smoother(command);
            case "shock_decomposition" -> inference.shockDecomposition(command);
            case "simul", "perfect_foresight_setup", "perfect_foresight_solver", "extended_path" ->
                throw new InputException(
                        "'" + command.name() + "' needs a perfect-foresight solver, which Saddlepath does not have.");
            default ->
                throw new InputException(
                        "The command '" + command.name() + "' is not supported. Remove it to run the rest.");
        }
        return true;
    }

    /** A file without commands is still checked. */
    void finish() {
        if (performed == 0) {
            session.model(Reading.of(false, false));
        }
    }

    private void inspect(Command command, String task) {
        new CommandOptions(command, Set.of("qz_criterium"), session.options).requireUsualStability();
        stage.perform(
                session.model(Reading.of(false, false)),
                new Request(command.location()).task(task).study());
        session.markSteady();
    }

    /** At the values that stand now: the steady state if a command has found it, and else the initial ones. */
    private void residuals(Command command) {
        session.settle();
        Request request = new Request(command.location());
        request.task("residuals", List.of()).put("at", "initial");
        stage.perform(session.model(Reading.of(false, false)), request.study());
    }

    private void stochSimul(Command command) {
        CommandOptions options = new CommandOptions(command, STOCH_SIMUL, session.options);
        EquilibriumModel model = session.model(Reading.of(options.isOn("loglinear"), false));
        Request request = solved(session, command, options, 2);
        List<String> variables = command.names();
        if (!options.isOn("nofunctions")) {
            request.task("policy", variables);
        }
        if (options.count("periods", 0) > 0) {
            Map<String, Object> simulate = request.task("simulate", variables);
            simulate.put("periods", options.count("periods", 0));
            History.addTo(simulate, session.calibration(), model, options.isOn("loglinear"));
        }
        if (!options.isOn("nomoments")) {
            addMoments(request, variables, options, options.count("periods", 0));
        }
        if (options.isOn("spectral_density")) {
            request.task("spectrum", variables);
        }
        addResponses(session, request, variables, options);
        stage.perform(model, request.study());
        session.markSteady();
    }

    private void forecast(Command command) {
        CommandOptions options = new CommandOptions(command, Set.of("periods"), session.options);
        EquilibriumModel model = session.model(Reading.of(options.isOn("loglinear"), false));
        Request request = solved(session, command, options, 2);
        Map<String, Object> forecast = request.task("forecast", command.names());
        int periods = options.count("periods", 0);
        forecast.put("horizon", periods == 0 ? 5 : periods);
        forecast.put("level", command.options().containsKey("conf_sig") ? options.number("conf_sig", 0.9) : 0.9);
        History.addTo(forecast, session.calibration(), model, options.isOn("loglinear"));
        stage.perform(model, request.study());
    }

    /** Starts a request with the solver for the order in force. A linear model's solution is the same at any order. */
    static Request solved(Session session, Command command, CommandOptions options, int usualOrder) {
        options.requireUsualStability();
        int order = options.count("order", usualOrder);
        if (order == 0) {
            throw new InputException("The order of approximation must be at least 1.");
        }
        if (order > 1 && session.model(Reading.of(false, false)).sparsity(2).size() > 0) {
            String origin = options.find("order").isPresent() ? "" : ", which is Dynare's default,";
            throw new InputException(
                    command.name() + " at order=" + order + origin + " needs a higher-order perturbation"
                            + " solver for this nonlinear model, which Saddlepath does not have. Write order=1 for the linear approximation.");
        }
        return new Request(command.location());
    }

    /** Moments are simulated if there are {@code periods}, and theoretical if not. */
    static void addMoments(Request request, List<String> variables, CommandOptions options, int periods) {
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
        if (!options.isOn("nodecomposition")) {
            Map<String, Object> shares = request.task("variance-decomposition", variables);
            addFilter(shares, options);
            List<String> horizons = options.numbers("conditional_variance_decomposition");
            if (!horizons.isEmpty()) {
                shares.put("horizons", horizons);
            }
        }
    }

    static void addResponses(Session session, Request request, List<String> variables, CommandOptions options) {
        List<String> shocks = options.words("irf_shocks");
        shocks.forEach(name -> session.structure.require(
                name, options.find("irf_shocks").orElseThrow().location(), Kind.SHOCK));
        if (options.count("irf", 40) > 0) {
            Map<String, Object> responses = request.task("irf", variables);
            responses.put("horizon", options.count("irf", 40));
            if (!shocks.isEmpty()) {
                responses.put("shocks", shocks.stream().distinct().toList());
            }
        }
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
