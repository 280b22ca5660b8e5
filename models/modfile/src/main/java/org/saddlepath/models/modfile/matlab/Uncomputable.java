package org.saddlepath.models.modfile.matlab;

import org.saddlepath.api.Location;
import org.saddlepath.models.modfile.matlab.Value.Unknown;

/** Abandons the evaluation of an expression, whose value then is unknown. */
final class Uncomputable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Unknown cause;

    Uncomputable(Unknown cause) {
        super(cause.reason(), null, false, false);
        this.cause = cause;
    }

    Uncomputable(String reason) {
        this(new Unknown(Location.NONE, reason));
    }

    /** The cause, placed at {@code fallback} unless it has a place. */
    Unknown at(Location fallback) {
        return cause.location().equals(Location.NONE) ? new Unknown(fallback, cause.reason()) : cause;
    }
}
