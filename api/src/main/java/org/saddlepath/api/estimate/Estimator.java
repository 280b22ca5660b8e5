package org.saddlepath.api.estimate;

import java.nio.file.Path;
import java.util.function.Supplier;

/** Estimates the parameters that a model marks for estimation. */
public interface Estimator {
    /**
     * Estimates them, starting from their initial values.
     *
     * @throws org.saddlepath.api.NoAnswerException if no estimate is found
     */
    Estimate estimate(Problem problem);

    /** The same, with a place to keep long work; see {@link org.saddlepath.api.task.Task#run(Problem, Supplier)}. */
    default Estimate estimate(Problem problem, Supplier<Path> archive) {
        return estimate(problem);
    }

    /**
     * Validates a problem beyond the method's declared needs, without computing.
     *
     * @throws org.saddlepath.api.InputException if this estimator does not apply
     */
    default void check(Problem problem) {}
}
