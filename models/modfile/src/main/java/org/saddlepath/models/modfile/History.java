package org.saddlepath.models.modfile;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.InputException;
import org.saddlepath.api.model.EquilibriumModel;

/** Turns {@code histval} into a task's starting point. */
final class History {
    private History() {}

    /** As in Dynare, a state that the block leaves out is zero, not steady. */
    static void addTo(Map<String, Object> task, Calibration calibration, EquilibriumModel model, boolean inLogs) {
        if (calibration.history.isEmpty()) {
            return;
        }
        Map<String, Double> past = new LinkedHashMap<>();
        calibration.history.forEach((name, values) -> values.forEach((period, value) -> {
            boolean isShock = model.shocks().contains(name);
            double steady = isShock && calibration.initial.containsKey(name)
                    ? calibration.initial.get(name).number()
                    : 0;
            past.put(period == 0 && !isShock ? name : name + "(" + period + ")", value - steady);
        }));
        Map<String, Double> initial = new LinkedHashMap<>();
        for (String state : states(model)) {
            double level = past.getOrDefault(state, 0.0);
            boolean logged = inLogs && !model.shocks().contains(origin(state));
            if (logged && !(level > 0)) {
                throw new InputException("With loglinear, histval must give '" + state + "' a positive value.");
            }
            initial.put(state, logged ? Math.log(level) : level);
        }
        task.put("initial", initial);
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
