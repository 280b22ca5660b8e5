package org.saddlepath.api;

import java.io.Serializable;

/** A place in an input. The source is a file as the user named it; line 0 stands for the whole of it. */
public record Location(String source, int line) implements Serializable {
    /** For values that come from a default or from a program. */
    public static final Location NONE = new Location("", 0);

    /** {@code file:line}, or as much of that as is known. */
    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
