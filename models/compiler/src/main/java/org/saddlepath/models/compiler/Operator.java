package org.saddlepath.models.compiler;

import org.apache.commons.math3.special.Erf;

/** The operations of which equations are made. A comparison gives 1 or 0. */
public enum Operator {
    PLUS(2),
    MINUS(2),
    TIMES(2),
    DIVIDE(2),
    POWER(2),
    MAX(2),
    MIN(2),
    LESS(2),
    AT_MOST(2),
    EQUAL(2),
    /** A product that is zero whenever its first factor is, even if the second is not finite. */
    WEIGHT(2),
    NEGATE(1),
    EXP(1),
    LOG(1),
    SQRT(1),
    CBRT(1),
    ABS(1),
    SIGN(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    TANH(1),
    ERF(1),
    ERFC(1),
    ERFINV(1);

    private final int arity;

    Operator(int arity) {
        this.arity = arity;
    }

    int arity() {
        return arity;
    }

    /** An operator of one argument ignores {@code b}. */
    double apply(double a, double b) {
        return switch (this) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case MAX -> Math.max(a, b);
            case MIN -> Math.min(a, b);
            case LESS -> a < b ? 1 : 0;
            case AT_MOST -> a <= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case WEIGHT -> weight(a, b);
            case NEGATE -> -a;
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SQRT -> Math.sqrt(a);
            case CBRT -> Math.cbrt(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case TANH -> Math.tanh(a);
            case ERF -> Erf.erf(a);
            case ERFC -> Erf.erfc(a);
            case ERFINV -> Erf.erfInv(a);
        };
    }

    static double weight(double a, double b) {
        return a == 0 ? 0 : a * b;
    }
}
