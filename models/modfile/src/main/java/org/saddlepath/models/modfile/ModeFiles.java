package org.saddlepath.models.modfile;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.models.modfile.matlab.SavedVariables;
import org.saddlepath.models.modfile.matlab.Value;

/** The option {@code mode_file}. A mode that an earlier command has found stands in for the file that Dynare writes. */
final class ModeFiles {
    private final Session session;
    /** By the name of Dynare's file. */
    private final Map<String, Map<String, Double>> found = new HashMap<>();

    private Optional<Map<String, Double>> last = Optional.empty();

    ModeFiles(Session session) {
        this.session = session;
    }

    /** If the estimation had no need of a mode, Dynare's file cannot be read at all. */
    void putMode(Optional<Map<String, Double>> mode, CommandOptions options, Location location) {
        found.compute(inOutput(options, "_mode.mat"), (file, earlier) -> mode.orElse(null));
        last = mode;
        markUnwritten("_mode.mat", options, location);
    }

    /** The files in which Dynare keeps the best of its draws, and their mean. */
    void markSampled(CommandOptions options, Location location) {
        markUnwritten("_mh_mode.mat", options, location);
        markUnwritten("_mean.mat", options, location);
    }

    /** Dynare 4 wrote beside the model, and Dynare 5 writes into a folder. */
    private void markUnwritten(String ending, CommandOptions options, Location location) {
        for (String file : List.of(session.stem() + ending, inOutput(options, ending))) {
            session.unwritten.add(file, "the estimation", location, false);
        }
    }

    private String inOutput(CommandOptions options, String ending) {
        return options.find("dirname").map(Setting.Scalar::text).orElse(session.stem()) + "/Output/" + session.stem()
                + ending;
    }

    /** Makes the mode the starting point of the estimation. */
    void startFrom(Setting.Scalar named, List<EstimatedParameter> estimated) {
        String file = (named.text().endsWith(".mat") ? named.text() : named.text() + ".mat").replace('\\', '/');
        List<String> wanted = estimated.stream().map(EstimatedParameter::name).toList();
        Map<String, Double> mode = ofThisRun(file).orElseGet(() -> read(file, named.location(), wanted));
        for (String name : wanted) {
            Double value = mode.get(name);
            if (value != null) {
                session.change().estimated.computeIfPresent(name, (key, estimand) -> estimand.startingAt(value));
            } else {
                session.warn(
                        named.location(),
                        file + " has no value for '" + name + "', which starts at its initial value.");
            }
        }
    }

    /** Under Dynare 4's name the mode is this run's too, unless a file of that name makes it ambiguous. */
    private Optional<Map<String, Double>> ofThisRun(String file) {
        if (session.unwritten.areSame(file, session.stem() + "_mode.mat") && !session.hasFile(file)) {
            return last;
        }
        return found.entrySet().stream()
                .filter(entry -> session.unwritten.areSame(entry.getKey(), file))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Old mode files have no names, and then follow the order of the estimated vector. */
    private Map<String, Double> read(String name, Location location, List<String> wanted) {
        session.unwritten.find(name).ifPresent(write -> {
            throw new InputException(
                    location,
                    "The mode_file is out of date: " + write.reason(name) + ". For the mode that this run has found,"
                            + " write mode_file='" + session.stem() + "/Output/" + session.stem() + "_mode'. For a copy"
                            + " on disk, give it another name.");
        });
        Path file = session.context.input(name, location);
        Map<String, Value> saved = SavedVariables.read(file, location);
        double[] values = saved.get("xparam1") instanceof Value.Numbers numbers
                ? numbers.matrix().toArray()
                : new double[0];
        List<String> names = saved.get("parameter_names") instanceof Value.Text text
                ? text.text().lines().toList()
                : wanted;
        if (values.length != names.size()) {
            throw new InputException(
                    location,
                    file + " holds a mode (xparam1) of " + values.length + " values, but " + names.size()
                            + " parameters are estimated.");
        }
        Map<String, Double> mode = new LinkedHashMap<>();
        for (String parameter : wanted) {
            String bare = parameter.replaceFirst("^stderr ", "");
            Stream.of(parameter, bare, "SE_" + bare, "SE_EOBS_" + bare)
                    .mapToInt(names::indexOf)
                    .filter(at -> at >= 0)
                    .max()
                    .ifPresent(at -> mode.put(parameter, values[at]));
        }
        return mode;
    }
}
