package org.saddlepath.launcher.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.api.filter.StateSpaceModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.random.RandomStream;

/** Methods small enough that every answer is known: y = mu + e with a standard Normal e, and tasks on it. */
final class Toys {
    static final Option<Double> MU = Option.of("mu", OptionType.real(), 0, "The mean");
    static final Option<Double> SHIFT = Option.of("shift", OptionType.real(), 0, "Added to the result");

    private Toys() {}

    record Mean(double mu) implements StateSpaceModel {
        @Override
        public List<String> parameterNames() {
            return List.of("mu");
        }

        @Override
        public double[] parameterValues() {
            return new double[] {mu};
        }

        @Override
        public List<String> observables() {
            return List.of("y");
        }

        @Override
        public Outcome<StateSpace> stateSpace(double[] parameters) {
            Matrix one = Matrix.identity(1);
            LinearSystem system = LinearSystem.of(Matrix.zeros(1, 1), one, one, one);
            return Outcome.of(LinearStateSpace.of(Variables.of(List.of("y")), List.of("e"), system)
                    .withOrigin(parameters.clone()));
        }
    }

    static <T> Method<T> method(Description<T> description, BiFunction<Options, Context, T> maker) {
        return new Method<>() {
            @Override
            public Description<T> describe() {
                return description;
            }

            @Override
            public T create(Options options, Context context) {
                return maker.apply(options, context);
            }
        };
    }

    static Method<Task> task(String name, Function<Problem, Result> work, Need... needs) {
        return method(
                Description.of(Task.class, name, name).withNeeds(needs),
                (options, context) -> problem -> Task.Output.of(work.apply(problem)));
    }

    static Study study(String yaml) {
        return equip(Study.parse(yaml));
    }

    /** Adds the model {@code mean} and the tasks {@code show}, {@code draw} and {@code average}. */
    static Study equip(Study study) {
        return study.method(method(
                        Description.of(Model.class, "mean", "A mean").withOptions(MU),
                        (options, context) -> new Mean(options.get(MU))))
                .method(method(
                        Description.of(Task.class, "show", "Shows mu")
                                .withOptions(SHIFT)
                                .withNeeds(Need.MODEL),
                        (options, context) -> problem -> show(problem.parameters()[0] + options.get(SHIFT))))
                .method(method(
                        Description.of(Task.class, "draw", "Draws a number"),
                        (options, context) -> problem -> Task.Output.of(Result.builder()
                                .put("value", new RandomStream(context.seed()).nextDouble())
                                .build())))
                .method(method(
                        Description.of(Task.class, "average", "Estimates mu")
                                .withOptions(SHIFT)
                                .withNeeds(Need.LIKELIHOOD),
                        (options, context) -> problem -> average(problem, options.get(SHIFT))));
    }

    private static Task.Output show(double mu) {
        if (mu < 0) {
            throw new NoAnswerException("The mean is negative.");
        }
        return Task.Output.of(Result.builder()
                .put("mu", mu)
                .put("path", new double[] {mu, 2 * mu})
                .table(Table.of("mean", "Mean").with("name", List.of("mu")).with("value", new double[] {mu}))
                .build());
    }

    private static Task.Output average(Problem problem, double shift) {
        double[] y = problem.observations().series("y");
        double mean = Arrays.stream(y).average().orElseThrow() + shift;
        Result report = Result.builder()
                .put(List.of("parameters", "mu", "estimate"), mean)
                .put(List.of("parameters", "mu", "se"), 1 / Math.sqrt(y.length))
                .build();
        return new Task.Output(
                report,
                Optional.of(new Estimate(List.of("mu"), new double[] {mean}, Optional.empty(), List.of(), report)));
    }
}
