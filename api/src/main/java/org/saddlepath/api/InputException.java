package org.saddlepath.api;

/** The user's input is wrong. The message names the culprit and the likely remedy; the command exits with 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Location location;

    public InputException(String message) {
        this(Location.NONE, message);
    }

    public InputException(Location location, String message) {
        super(location.source().isEmpty() ? message : location + ": " + message);
        this.location = location;
    }

    public InputException(Location location, String message, Throwable cause) {
        this(location, message);
        initCause(cause);
    }

    public Location location() {
        return location;
    }

    /** This error, placed at {@code fallback} unless it already has a place. */
    public InputException orAt(Location fallback) {
        return location.source().isEmpty() ? new InputException(fallback, String.valueOf(getMessage()), this) : this;
    }
}
