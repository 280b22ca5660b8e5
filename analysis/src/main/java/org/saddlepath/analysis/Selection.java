package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Option;
import org.saddlepath.api.Options;
import org.saddlepath.api.Spelling;

/** Some variables or shocks, by name and by their index in the model. */
record Selection(List<String> names, int[] indices) {
    /** Those that an option names, once each and in its order; without the option, the first {@code usual}. */
    static Selection of(Options options, Option<List<String>> option, String kind, List<String> known, int usual) {
        List<String> names = options.find(option).orElse(known.subList(0, usual)).stream()
                .distinct()
                .toList();
        if (names.isEmpty() && options.isGiven(option)) {
            throw new InputException(
                    options.location(option),
                    "'" + option.name() + "' is empty. Name a " + kind + ", or leave it out.");
        }
        return new Selection(
                names,
                names.stream()
                        .mapToInt(name -> indexOf(name, kind, known, options.location(option)))
                        .toArray());
    }

    static int indexOf(String name, String kind, List<String> known, Location place) {
        int index = known.indexOf(name);
        if (index < 0) {
            throw new InputException(
                    place, "The model has no " + kind + " '" + name + "'." + Spelling.suggest(name, known));
        }
        return index;
    }

    int size() {
        return indices.length;
    }

    double[] pick(double[] all) {
        return Arrays.stream(indices).mapToDouble(i -> all[i]).toArray();
    }
}
