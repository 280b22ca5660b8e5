package org.saddlepath.data.statistics;

import java.util.List;
import java.util.stream.Collectors;
import org.saddlepath.api.Configured;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Transform;

/** A transform of one series that a task applies, with a label such as {@code hp(lambda=1600)}. */
record Filtering(String label, Transform transform) {
    static final String EXPECTED = "a transform: its name, or {name: ..., option: value}";

    static Filtering of(Setting choice, Context context) {
        if (choice.toString().equals("none")) {
            return new Filtering("none", (series, dates) -> series.get(0));
        }
        Configured<Transform> chosen = context.configure(Transform.class, choice);
        String name = chosen.description().name();
        if (!chosen.instance().takes(1)) {
            throw new InputException(choice.location(), "'" + name + "' is not a filter of one series.");
        }
        String options = choice instanceof Setting.Mapping mapping
                ? mapping.without("name").entries().entrySet().stream()
                        .map(Object::toString)
                        .collect(Collectors.joining(", "))
                : "";
        return new Filtering(options.isEmpty() ? name : name + "(" + options + ")", chosen.instance());
    }

    double[] apply(double[] x, Dates dates) {
        return transform.apply(List.of(x), dates);
    }
}
