package org.saddlepath.api;

/** The input is valid but has no answer: no steady state, no unique solution, no convergence. Exit status 3. */
public final class NoAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoAnswerException(String message) {
        super(message);
    }
}
