package org.saddlepath.models.modfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.numerics.internal.files.Script;

/** The starting point that {@code histval} gives to a task. As in Dynare, what it leaves out is zero, not steady. */
final class History {
    static final History NONE = new History(Map.of(), "");

    /** A steady state below this is taken to be zero. */
    private static final double ROUNDING = 1e-12;

    private final Map<String, Double> initial;
    /** A sentence on the states that start at zero although they rest elsewhere; empty if there are none. */
    private final String omission;

    private History(Map<String, Double> initial, String omission) {
        this.initial = initial;
        this.omission = omission;
    }

    static History of(Session session, EquilibriumModel model, boolean inLogs) {
        Calibration calibration = session.calibration();
        if (calibration.history.isEmpty()) {
            return NONE;
        }
        session.settle();
        Map<String, Double> past = new LinkedHashMap<>();
        calibration.history.forEach((name, values) -> values.forEach((period, value) ->
                past.put(period == 0 && !model.shocks().contains(name) ? name : name + "(" + period + ")", value)));
        Optional<double[]> resting =
                model.open().initialValues(model.parameterValues()) instanceof Outcome.Accepted<SteadyState> known
                        ? Optional.of(known.value().values())
                        : Optional.empty();
        Map<String, Double> initial = new LinkedHashMap<>();
        List<String> omitted = new ArrayList<>();
        for (String state : states(model)) {
            double level = past.getOrDefault(state, 0.0);
            boolean isShock = model.shocks().contains(origin(state));
            if (inLogs && !isShock && !(level > 0)) {
                throw new InputException(
                        calibration.historyLocation,
                        "With loglinear, histval must give '" + state + "' a positive value.");
            }
            int index = model.variables().names().indexOf(state);
            double rest = isShock
                    ? calibration.level(origin(state))
                    : resting.map(values -> values[index]).orElse(0.0);
            if (!past.containsKey(state) && Math.abs(rest) > ROUNDING) {
                omitted.add(state.contains("(") ? state : state + "(0)");
            }
            // The model's shocks are deviations from their steady values.
            initial.put(state, isShock ? level - rest : inLogs ? Math.log(level) : level);
        }
        List<String> tooEarly = past.keySet().stream()
                .filter(given -> given.contains("(-") && !initial.containsKey(given))
                .toList();
        if (!tooEarly.isEmpty()) {
            session.warn(
                    calibration.historyLocation,
                    "the model's lags do not reach back to " + Names.list(tooEarly)
                            + ", so this has no effect. The last period before the simulation is 0: an equation's x(-1) is"
                            + " histval's x(0).");
        }
        String omission = omitted.isEmpty()
                ? ""
                : "histval gives no value to " + Names.list(omitted) + ". As in Dynare, what it leaves out starts at"
                        + " zero, not at the steady state. Give every state a value there.";
        if (!omitted.isEmpty()) {
            session.warn(calibration.historyLocation, omission);
        }
        return new History(initial, omission);
    }

    /** Returns the task. */
    Map<String, Object> addTo(Map<String, Object> task) {
        if (!initial.isEmpty()) {
            task.put("initial", initial);
        }
        return task;
    }

    /** If the request has no answer, an omitted state is the likely cause. */
    void perform(Script.Stage stage, EquilibriumModel model, Request request) {
        try {
            stage.perform(model, request.study());
        } catch (NoAnswerException e) {
            throw omission.isEmpty() ? e : new NoAnswerException(e.getMessage() + " The likely cause: " + omission);
        }
    }

    /** The variables that appear with a lag, auxiliary ones included. */
    static List<String> states(EquilibriumModel model) {
        return Arrays.stream(model.sparsity(1).arguments())
                .filter(argument -> argument < model.variables().size())
                .distinct()
                .mapToObj(model.variables().names()::get)
                .toList();
    }

    /** The variable or shock of which a state such as {@code k(-1)} is a copy. */
    static String origin(String state) {
        return state.replaceFirst("\\(.*", "");
    }
}
