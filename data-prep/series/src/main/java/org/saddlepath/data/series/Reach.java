package org.saddlepath.data.series;

/** How far formulas look back and ahead: into the file's columns, and into functions that see only the sample. */
final class Reach {
    private int back;
    private int ahead;
    private int backInSample;
    private int aheadInSample;

    void include(Formula formula) {
        visit(formula, 0, 0);
    }

    /** The rows of a table for which all lags and leads exist. */
    Rows definedIn(int periods) {
        return new Rows(back, periods - ahead);
    }

    /** The rows of a sample that remain after lags and leads of functions such as hp. */
    Rows definedInSample(int periods) {
        return new Rows(backInSample, periods - aheadInSample);
    }

    private void visit(Formula formula, int earliest, int latest) {
        if (formula instanceof Formula.Column) {
            back = Math.max(back, -earliest);
            ahead = Math.max(ahead, latest);
        } else if (formula instanceof Formula.Shift shift) {
            visit(shift.operand(), earliest + shift.periods(), latest + shift.periods());
        } else if (formula instanceof Formula.Call call
                && call.function().lags().isEmpty()) {
            backInSample = Math.max(backInSample, -earliest);
            aheadInSample = Math.max(aheadInSample, latest);
            call.arguments().forEach(argument -> visit(argument, 0, 0));
        } else {
            int lags = formula instanceof Formula.Call call
                    ? call.function().lags().orElse(0)
                    : 0;
            formula.operands().forEach(operand -> visit(operand, earliest - lags, latest));
        }
    }
}
