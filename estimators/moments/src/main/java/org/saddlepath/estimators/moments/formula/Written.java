package org.saddlepath.estimators.moments.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Setting;
import org.saddlepath.api.model.Formulas;

/** Reads formulas and numbers as a study writes them. */
public final class Written {
    public static final OptionType<List<Setting>> FORMULAS =
            OptionType.setting("a list of formulas").map(Written::formulas);

    private Written() {}

    /** YAML splits [corr(y, c)] at the comma, so items are joined again until their brackets close. */
    public static List<Setting> formulas(Setting setting) {
        List<Setting> formulas = new ArrayList<>();
        String open = "";
        for (Setting item : setting instanceof Setting.Sequence list ? list.items() : List.of(setting)) {
            if (!(item instanceof Setting.Scalar scalar)) {
                throw new InputException(item.location(), "Expected a formula, but found '" + item + "'.");
            }
            open = open.isEmpty() ? scalar.text() : open + ", " + scalar.text();
            if (open.replace("(", "").length() >= open.replace(")", "").length()) {
                formulas.add(Setting.of(open, item.location()));
                open = "";
            }
        }
        if (!open.isEmpty()) {
            throw new InputException(setting.location(), "A ')' is missing in '" + open + "'.");
        }
        return formulas;
    }

    /** The keys of a mapping as formulas, each at the line of its value. */
    public static List<Setting> keys(Setting.Mapping mapping) {
        return mapping.entries().entrySet().stream()
                .map(entry -> Setting.of(entry.getKey(), entry.getValue().location()))
                .toList();
    }

    /** The items of a list, with NaN for one that is neither a number nor inf; none if this is no list. */
    public static double[] numbers(Setting setting) {
        return setting instanceof Setting.Sequence list
                ? list.items().stream().mapToDouble(Written::number).toArray()
                : new double[0];
    }

    /** A method with one option, as a study would write it. */
    public static Setting method(String name, String option, Object value) {
        return new Setting.Mapping(Map.of("name", Setting.of(name)), Location.NONE).with(option, Setting.of(value));
    }

    /** Evaluates formulas once. */
    public static double[] values(Formulas formulas, double... inputs) {
        Formulas.Workspace workspace = formulas.open();
        double[] values = new double[formulas.size()];
        workspace.fix(inputs);
        workspace.evaluate(inputs, values);
        return values;
    }

    private static double number(Setting item) {
        try {
            return Double.parseDouble(item.toString().replaceFirst("(?i)\\.?inf(inity)?$", "Infinity"));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
