package org.saddlepath.estimators.moments.formula;

/**
 * A moment from which the others are built. Order 1 is the mean of argument {@code first}; order 2 is the covariance
 * of {@code first} with {@code second}, {@code lag} periods before; orders 3 and 4 are central moments.
 */
public record Primitive(int order, int first, int second, int lag) {
    static Primitive of(int order, int argument) {
        return new Primitive(order, argument, argument, 0);
    }

    /** Each covariance has one form, whichever way round it is written. */
    static Primitive covariance(int first, int second, int lag) {
        return lag < 0 || (lag == 0 && second < first)
                ? new Primitive(2, second, first, -lag)
                : new Primitive(2, first, second, lag);
    }
}
