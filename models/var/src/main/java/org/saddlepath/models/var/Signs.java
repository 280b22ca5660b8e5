package org.saddlepath.models.var;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.numerics.algebra.Dense;

/** Sign restrictions by shock. Each is a row whose product with the shock's column of the rotation must be positive. */
record Signs(List<List<Signs.Sign>> byShock) {
    private static final OptionType<List<Integer>> SPAN =
            OptionType.listOf(OptionType.integer(1, 1000)).map(Signs::span);
    private static final OptionType<Integer> DIRECTION = OptionType.oneOf("positive", "negative", "+", "-", "1", "-1")
            .map(word -> word.equals("negative") || word.startsWith("-") ? -1 : 1);

    static final Option<Map<String, Setting>> SIGNS = Option.optional(
            "signs",
            OptionType.mapOf(OptionType.setting("{variable: positive or negative, ...}")),
            "For each shock, the signs of some responses");
    static final Option<List<Integer>> PERIODS =
            Option.of("periods", SPAN, 1, "How many periods the signs hold, or [first, last]; 1 is the impact");

    private static final Option<Integer> SIGN = Option.required("sign", DIRECTION, "positive or negative");
    private static final Option<Boolean> CUMULATIVE =
            Option.of("cumulative", OptionType.flag(), false, "Whether it is the running sum that has the sign");

    /** It holds from the first period to the last, where 1 is the impact. */
    record Sign(int variable, int direction, int first, int last, boolean cumulative) {}

    static Signs read(Options options, Layout layout, List<String> shocks, Context context) {
        List<List<Sign>> byShock = new ArrayList<>(Collections.nCopies(shocks.size(), List.of()));
        options.find(SIGNS).orElse(Map.of()).forEach((shock, responses) -> {
            List<Sign> signs = new ArrayList<>();
            Settings.read("signs." + shock, OptionType.mapOf(OptionType.setting("a sign")), responses, context)
                    .forEach((variable, sign) -> {
                        Setting full = sign instanceof Setting.Mapping
                                ? sign
                                : Setting.of(Map.of(SIGN.name(), sign), sign.location());
                        Options given = Settings.options(
                                "A sign restriction", List.of(SIGN, PERIODS, CUMULATIVE), full, context);
                        List<Integer> periods = (given.isGiven(PERIODS) ? given : options).get(PERIODS);
                        signs.add(new Sign(
                                layout.indexOf(variable, sign.location()),
                                given.get(SIGN),
                                periods.get(0),
                                periods.get(1),
                                given.get(CUMULATIVE)));
                    });
            byShock.set(Schemes.indexOf(shock, shocks, responses.location()), List.copyOf(signs));
        });
        return new Signs(List.copyOf(byShock));
    }

    private static List<Integer> span(List<Integer> periods) {
        if (periods.size() == 1) {
            return List.of(1, periods.get(0));
        }
        if (periods.size() != 2 || periods.get(0) > periods.get(1)) {
            throw new InputException(
                    "'periods' must be a number of periods, or [first, last], but is " + periods + ".");
        }
        return periods;
    }

    boolean isEmpty() {
        return byShock.stream().allMatch(List::isEmpty);
    }

    int lastPeriod() {
        return byShock.stream().flatMap(List::stream).mapToInt(Sign::last).max().orElse(1);
    }

    /** For each shock, a row for each sign and period, given the Cholesky factor. */
    List<Matrix> rows(ReducedForm form, Matrix lower) {
        List<Matrix> responses = form.responses(lower, lastPeriod());
        List<Matrix> sums = new ArrayList<>(responses);
        for (int period = 1; period < sums.size(); period++) {
            sums.set(period, Dense.plus(sums.get(period - 1), responses.get(period)));
        }
        return byShock.stream()
                .map(signs -> signs.stream()
                        .flatMapToDouble(sign -> (sign.cumulative() ? sums : responses)
                                .subList(sign.first() - 1, sign.last()).stream()
                                        .flatMapToDouble(response -> Arrays.stream(response.row(sign.variable())))
                                        .map(value -> sign.direction() * value))
                        .toArray())
                .map(rows -> Matrix.wrap(rows.length / form.size(), form.size(), rows))
                .toList();
    }
}
