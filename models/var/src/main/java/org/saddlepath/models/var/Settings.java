package org.saddlepath.models.var;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;

/** Reads the parts of an option that is a structure of its own. */
final class Settings {
    /** A list of rows. */
    static final OptionType<Matrix> MATRIX = OptionType.listOf(OptionType.listOf(OptionType.real()))
            .map(rows -> {
                if (rows.isEmpty()
                        || rows.stream()
                                .anyMatch(row -> row.size() != rows.get(0).size())) {
                    throw new InputException(
                            "A matrix is a list of rows of the same length, such as [[1, 0], [0, 1]].");
                }
                return Matrix.of(
                        rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j));
            });

    private Settings() {}

    /** One value, with the messages that an option of this name and type would give. */
    static <T> T read(String name, OptionType<T> type, Setting setting, Context context) {
        Option<T> option = Option.required(name, type, name);
        return Options.resolve(
                        name, List.of(option), new Setting.Mapping(Map.of(name, setting), setting.location()), context)
                .get(option);
    }

    /** A part that has options of its own. Messages call it {@code owner}. */
    static Options options(String owner, List<Option<?>> declared, Setting setting, Context context) {
        if (setting instanceof Setting.Mapping mapping) {
            return Options.resolve(owner, declared, mapping, context);
        }
        String keys = declared.stream().map(option -> option.name() + ": ...").collect(Collectors.joining(", "));
        throw new InputException(
                setting.location(), owner + " must be of the form {" + keys + "}, but is '" + setting + "'.");
    }

    /** For a value that may be a word instead. */
    static Optional<Double> number(String text) {
        return Optional.of(text)
                .filter(any -> text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"))
                .map(Double::valueOf)
                .filter(Double::isFinite);
    }

    static OptionType<Double> positive() {
        return OptionType.real("a positive number", value -> value > 0 && Double.isFinite(value));
    }
}
