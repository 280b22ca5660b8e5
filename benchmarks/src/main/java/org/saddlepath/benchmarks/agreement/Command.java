package org.saddlepath.benchmarks.agreement;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The computing commands of a model file, and how each side's record of one is recognised. */
enum Command {
    STEADY("steady"),
    CHECK("check"),
    STOCH_SIMUL("stoch_simul"),
    ESTIMATION("dynare_estimation"),
    CALIB_SMOOTHER("evaluate_smoother"),
    SHOCK_DECOMPOSITION("shock_decomposition"),
    FORECAST("dyn_forecast"),
    PERFECT_FORESIGHT_SOLVER("perfect_foresight_solver"),
    EXTENDED_PATH("extended_path"),
    IDENTIFICATION("dynare_identification"),
    /** Dynare keeps nothing of it. */
    RESID("resid");

    private static final Map<String, Command> BY_ONLY_TASK = Map.of(
            "steady", STEADY,
            "roots", CHECK,
            "residuals", RESID,
            "shock-decomposition", SHOCK_DECOMPOSITION,
            "forecast", FORECAST,
            "identification", IDENTIFICATION);

    /** The function that Dynare's driver calls. */
    private final String function;

    Command(String function) {
        this.function = function;
    }

    /** An estimation of no parameter only smooths. */
    static Command of(Snapshot theirs) {
        Command command = Arrays.stream(values())
                .filter(each -> each.function.equals(theirs.text("command")))
                .findFirst()
                .orElseThrow();
        return command == ESTIMATION && !theirs.has("point") ? CALIB_SMOOTHER : command;
    }

    static Command of(String solver, Map<String, Task> tasks) {
        Set<String> names = tasks.keySet();
        if (names.contains("estimate")) {
            return ESTIMATION;
        }
        if (names.contains("smooth")) {
            return CALIB_SMOOTHER;
        }
        Task path = tasks.get("simulate");
        if (path != null && solver.equals("perfect-foresight")) {
            return path.options().flag("surprise") ? EXTENDED_PATH : PERFECT_FORESIGHT_SOLVER;
        }
        return names.stream()
                .flatMap(name -> Optional.ofNullable(BY_ONLY_TASK.get(name)).stream())
                .findFirst()
                .orElse(STOCH_SIMUL);
    }
}
