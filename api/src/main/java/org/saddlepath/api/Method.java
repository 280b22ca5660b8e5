package org.saddlepath.api;

/**
 * The one service through which every solver, filter, sampler, estimator, task, model and reader is found.
 *
 * <p>An implementation has a public constructor without arguments and is listed in {@code
 * META-INF/services/org.saddlepath.api.Method}, and under {@code provides} if it is in a named module.
 *
 * @param <T> the kind of method, such as {@code Solver}
 */
public interface Method<T> {
    /** Called for every installed method at start-up, so it must be cheap. */
    Description<T> describe();

    /**
     * Makes an immutable instance that several threads may share. This is called while a study is checked, so it may
     * read and validate input but starts no long computation.
     */
    T create(Options options, Context context);
}
