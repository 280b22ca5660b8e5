package org.saddlepath.data.statistics;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;

/** The choice of series, which all summary tasks share. */
final class Selection {
    static final Option<List<String>> SERIES =
            Option.optional("series", OptionType.listOf(OptionType.text()), "The series to show; all unless given");

    private Selection() {}

    /** A task that prepares the chosen series, both to check and to run, and then summarises them. */
    static <T> Task task(
            Options options, BiFunction<Dataset, Problem, T> preparation, BiFunction<T, Problem, Result> summary) {
        return new Task() {
            @Override
            public void check(Problem problem) {
                prepare(problem);
            }

            @Override
            public Output run(Problem problem) {
                return Output.of(summary.apply(prepare(problem), problem));
            }

            private T prepare(Problem problem) {
                try {
                    return preparation.apply(of(options, problem), problem);
                } catch (InputException e) {
                    throw e.orAt(options.location(SERIES));
                }
            }
        };
    }

    private static Dataset of(Options options, Problem problem) {
        return options.find(SERIES)
                .filter(names -> !names.isEmpty())
                .map(names -> problem.data().select(names.stream().distinct().toList()))
                .orElseGet(problem::data);
    }

    static String span(Dataset data) {
        return data.dates().label(0) + " to " + data.dates().label(data.periods() - 1);
    }

    /** from, from + 1, ..., short of {@code to}. */
    static double[] count(int from, int to) {
        return IntStream.range(from, to).asDoubleStream().toArray();
    }
}
