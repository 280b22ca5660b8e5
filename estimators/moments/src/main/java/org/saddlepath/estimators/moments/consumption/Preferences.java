package org.saddlepath.estimators.moments.consumption;

import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;

/** The options that describe CRRA preferences. */
final class Preferences {
    static final OptionType<Double> POSITIVE =
            OptionType.real("a positive number", value -> value > 0 && Double.isFinite(value));
    static final Option<Double> BETA = Option.of("beta", POSITIVE, 0.99, "The discount factor for one period");

    private Preferences() {}

    static Option<List<Double>> gamma(List<?> standard) {
        return Option.of(
                "gamma",
                OptionType.listOf(OptionType.real("a number from 0 to 1000", gamma -> gamma >= 0 && gamma <= 1000))
                        .map(values -> {
                            if (values.isEmpty()) {
                                throw new InputException("'gamma' needs at least one value");
                            }
                            return values;
                        }),
                standard,
                "Values of relative risk aversion");
    }

    static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
