package org.saddlepath.models.modfile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Spelling;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.parse.Structure.Kind;

/** Values that replace the file's. Assignments ran once, so nothing computed from the old values follows them. */
final class Overrides {
    private final Session session;
    private final Set<String> changed = new TreeSet<>();

    Overrides(Session session) {
        this.session = session;
    }

    /** Sets a parameter, which is also where its estimation starts. */
    void set(String written, double value, Location location) {
        Calibration calibration = session.change();
        String name = resolve(written.strip().replaceAll("\\s*,\\s*", ", ").replaceAll("\\s+", " "), location);
        if (name.startsWith("stderr ")) {
            calibration.keepCorrelations(name.substring("stderr ".length()), value);
        }
        calibration.set(name, value);
        calibration.estimated.computeIfPresent(name, (key, estimand) -> estimand.startingAt(value));
        changed.add(name);
    }

    /** Warns of what users expect to follow a changed or estimated parameter, but does not. */
    void warn(Set<String> needed, boolean estimates) {
        Calibration calibration = session.calibration();
        Set<String> estimated = estimates ? calibration.estimated.keySet() : Set.of();
        Map<String, Traced> dependents = new TreeMap<>();
        needed.forEach(name -> dependents.put(name, calibration.parameter(name)));
        calibration.deviations.forEach((name, value) -> dependents.put("stderr " + name, value));
        calibration.initial.forEach((name, value) -> {
            // A variable's initial value is only a guess, but a shock's is its steady value.
            if (!session.structure.is(name, Kind.VARIABLE)) {
                dependents.put("the steady value of " + name, value);
            }
        });
        warnOfStale(changed, "set here", dependents);
        dependents.keySet().removeAll(estimated);
        warnOfStale(estimated, "estimated", dependents);
        Set<String> idle = new TreeSet<>(changed);
        idle.addAll(estimated);
        idle.removeIf(name -> needed.contains(name) || !session.structure.is(name, Kind.PARAMETER));
        if (!idle.isEmpty()) {
            warn("changing or estimating " + Names.list(idle) + " has no effect: the equations do not use the value, or"
                    + " steady_state_model overwrites it.");
        }
    }

    private void warnOfStale(Set<String> moved, String how, Map<String, Traced> dependents) {
        Set<String> stale = new TreeSet<>();
        Set<String> causes = new TreeSet<>();
        dependents.forEach((name, value) -> {
            Set<String> sources = new HashSet<>(value.sources());
            sources.retainAll(moved);
            sources.remove(name);
            if (!sources.isEmpty()) {
                stale.add(name);
                causes.addAll(sources);
            }
        });
        if (!stale.isEmpty()) {
            warn("the file computes " + Names.list(stale) + " from " + Names.list(causes)
                    + " once, as Dynare does, so the old result" + " stays when that is " + how
                    + ". To make it follow, use a # local or steady_state_model.");
        }
    }

    private void warn(String message) {
        session.context.monitor().warn(session.file.path() + ": " + message);
    }

    private String resolve(String name, Location location) {
        Calibration calibration = session.calibration();
        List<String> random = new ArrayList<>(session.structure.names(Kind.SHOCK));
        random.addAll(calibration.observables);
        String[] pair = name.replaceFirst("^corr ", "").split(", ", -1);
        if (name.startsWith("corr ") && pair.length == 2 && random.containsAll(List.of(pair))) {
            String reversed = "corr " + pair[1] + ", " + pair[0];
            return calibration.estimated.containsKey(reversed) ? reversed : name;
        }
        List<String> known = new ArrayList<>(session.structure.names(Kind.PARAMETER));
        random.forEach(shock -> known.add("stderr " + shock));
        if (!known.contains(name)) {
            String remedy =
                    random.contains(name) ? " Did you mean 'stderr " + name + "'?" : Spelling.suggest(name, known);
            throw new InputException(location, session.file.path() + " has no parameter '" + name + "'." + remedy);
        }
        return name;
    }
}
