package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.ObservedSolution;
import org.saddlepath.api.filter.StateSpace;

/** Puts observables back on the scale that the data had before their means were removed. */
final class DataScale {
    static final Option<Boolean> RESTORE_MEAN = Option.optional(
            "restore_mean",
            OptionType.flag(),
            "Add back to each observable the mean that its series formula, demean(...), removed.");

    /** For the note on the model's variables, where the observables are shifted. */
    static final String UNSHIFTED = " These lack the mean or trend of the data, which the observables have.";

    private final double[] means;
    private final List<String> restored;

    /** For a problem with data. */
    DataScale(Request request) {
        Dataset data = request.problem().observations();
        boolean restores = request.options().find(RESTORE_MEAN).orElse(false);
        restored = data.names().stream()
                .filter(name -> restores && data.removedMean(name).isPresent())
                .toList();
        if (restores && restored.isEmpty()) {
            throw new InputException(
                    request.options().location(RESTORE_MEAN),
                    "No observable's formula has the form demean(...), so there is no mean to restore. Make demean"
                            + " the last step of the formula, or remove 'restore_mean'.");
        }
        means = data.names().stream()
                .mapToDouble(name -> restores ? data.removedMean(name).orElse(0) : 0)
                .toArray();
    }

    /** Of a matrix with a column for each observable. */
    Matrix restore(Matrix observables) {
        return Matrix.of(observables.rows(), observables.columns(), (t, i) -> observables.get(t, i) + means[i]);
    }

    /** Whether the observables differ from the model's variables of the same name by a mean or a trend. */
    boolean shifts(StateSpace space) {
        return !changesNothing()
                || space instanceof ObservedSolution solved
                        && Arrays.stream(solved.measurement().trends()).anyMatch(slope -> slope != 0);
    }

    boolean changesNothing() {
        return restored.isEmpty();
    }

    /** A sentence with a leading space, or nothing. */
    String note() {
        return changesNothing() ? "" : " The mean of the data is restored to " + String.join(", ", restored) + ".";
    }
}
