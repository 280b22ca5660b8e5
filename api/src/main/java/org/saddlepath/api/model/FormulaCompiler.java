package org.saddlepath.api.model;

import java.util.List;
import java.util.Map;
import org.saddlepath.api.Setting;

/** Compiles the formulas that a user writes in a study. The built-in one is named {@value #DEFAULT}. */
public interface FormulaCompiler {
    /** Reads the expressions of a .mod file. */
    String DEFAULT = "mod";

    /**
     * Compiles formulas in the given inputs.
     *
     * @param formulas each an expression, or an equation that stands for its left side less its right
     * @param inputs distinct names. One with a date, such as {@code k(-1)} or {@code c(+1)}, is an input of its own.
     * @param definitions named formulas that later definitions and all formulas may use
     * @throws org.saddlepath.api.InputException at the place of a formula that cannot be read
     */
    Formulas compile(List<Setting> formulas, List<String> inputs, Map<String, Setting> definitions);

    /** The names that formulas use, each with its date as {@link #dated} writes it, in order of first use. */
    List<String> names(List<Setting> formulas);

    /** The name of an input some periods ahead, or back if negative: {@code k}, {@code k(-1)}, {@code k(+1)}. */
    static String dated(String name, int periods) {
        return periods == 0 ? name : name + "(" + (periods > 0 ? "+" : "") + periods + ")";
    }
}
