package org.saddlepath.models.modfile;

import java.util.regex.Pattern;

/** The parts of Dynare's MATLAB structures on which its commands build, by their paths. */
final class DynareState {
    private static final String STRUCTURES = "M_|estim_params_|bayestopt_|ys0_|ex0_";
    private static final String STEADY_STATE = "oo_\\.(exo_|exo_det_)?steady_state";
    private static final String PATHS = "oo_\\.(endo|exo|exo_det)_simul";
    private static final String RESULTS = "oo_\\.(dr(?!\\.eigval)|posterior\\w*|mle\\w*)";

    /** Where MATLAB code names a part of each kind. */
    static final Pattern MODEL_IN_CODE = inCode(STRUCTURES + "|options_|oo_(?!\\.)|" + STEADY_STATE);

    static final Pattern PATH_IN_CODE = inCode(PATHS);
    static final Pattern RESULT_IN_CODE = inCode(RESULTS);

    private DynareState() {}

    private static Pattern inCode(String paths) {
        return Pattern.compile("\\b(" + paths + ")\\b");
    }

    /** Whether this is one of Dynare's structures, or a part of one. */
    static boolean includes(String path) {
        return path.matches("(" + STRUCTURES + "|oo_|options_)\\b.*");
    }

    /** What every command reads. */
    static boolean isModel(String path) {
        return path.matches("(" + STRUCTURES + ")\\b.*|oo_|options_|" + STEADY_STATE);
    }

    /** What {@code perfect_foresight_setup} leaves to the solver. */
    static boolean isPath(String path) {
        return path.matches(PATHS);
    }

    /** The decision rule and the estimates. */
    static boolean isResult(String path) {
        return path.matches(RESULTS + "\\b.*");
    }
}
