package org.saddlepath.analysis;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.api.model.FormulaCompiler;

/** A variable's name apart from the lead or lag that an auxiliary variable, such as {@code k(-1)}, stands for. */
record Dated(String name, int periods) {
    private static final Pattern AUXILIARY = Pattern.compile("(.*)\\(([-+]?\\d{1,6})\\)");

    static Dated of(String variable) {
        Matcher parts = AUXILIARY.matcher(variable);
        return parts.matches() ? new Dated(parts.group(1), Integer.parseInt(parts.group(2))) : new Dated(variable, 0);
    }

    /** One period before {@code k(-1)} is {@code k(-2)}. */
    String shifted(int more) {
        return FormulaCompiler.dated(name, periods + more);
    }
}
