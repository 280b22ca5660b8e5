package org.saddlepath.models.modfile.matlab;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.matlab.Value.Unknown;

/** MATLAB's variables. A structure is held field by field, under paths such as {@code cal.beta}. */
public final class Workspace {
    private final NavigableMap<String, Traced> values = new TreeMap<>();
    private @Nullable Unknown doubt;

    public Set<String> names() {
        return values.keySet();
    }

    /** Whether there is a variable or structure of this name. */
    public boolean holds(String name) {
        return values.containsKey(name) || !fieldsOf(name).isEmpty();
    }

    public void set(String path, Traced value) {
        fieldsOf(path).clear();
        values.put(path, value);
    }

    /** A field of an unknown structure is unknown for the same reason. */
    public Optional<Traced> find(String path) {
        Traced found = values.get(path);
        for (int dot = path.lastIndexOf('.'); found == null && dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
            Traced owner = values.get(path.substring(0, dot));
            found = owner != null && owner.value() instanceof Unknown ? owner : null;
        }
        return Optional.ofNullable(found);
    }

    /** After code that may have set any variable. */
    public void forget(Unknown cause) {
        doubt = cause;
        forget(name -> true, cause);
    }

    /** After code that may have set these variables. */
    public void forget(Predicate<String> paths, Unknown cause) {
        values.replaceAll((path, old) -> paths.test(path) ? Traced.of(cause) : old);
    }

    /** Removes these variables, with their fields. */
    public void clear(Predicate<String> names) {
        values.keySet().removeIf(path -> names.test(path.replaceFirst("\\..*", "")));
    }

    /** The code that may have set a name that has no value here. */
    public Optional<Unknown> doubt() {
        return Optional.ofNullable(doubt);
    }

    /** The paths that start with this one and a dot; '/' is the character after '.'. */
    private Map<String, Traced> fieldsOf(String path) {
        return values.subMap(path + ".", path + "/");
    }
}
