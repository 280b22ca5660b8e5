package org.saddlepath.api.estimate;

/** Estimates the parameters that a model marks for estimation. */
public interface Estimator {
    /**
     * Estimates them, starting from their initial values.
     *
     * @throws org.saddlepath.api.NoAnswerException if no estimate is found
     */
    Estimate estimate(Problem problem);

    /**
     * Validates a problem beyond the method's declared needs, without computing.
     *
     * @throws org.saddlepath.api.InputException if this estimator does not apply
     */
    default void check(Problem problem) {}
}
