package org.saddlepath.data.statistics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Seed;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.task.Task;
import org.saddlepath.data.statistics.CycleReport.Estimates;

/**
 * The business-cycle table. A model's moments come from artificial samples as long as the data, passed through the same
 * filter, so that both sides share the filter's end effects and the small-sample bias.
 */
public final class BusinessCycleTask implements Method<Task> {
    private static final Option<String> OUTPUT =
            Option.optional("output", OptionType.text(), "The series that stands for output; the first unless given");
    private static final Option<Setting> FILTER = Option.of(
            "filter",
            OptionType.setting(Filtering.EXPECTED + ", or none"),
            "hp",
            "Extracts the cycle from data and model alike");
    private static final Option<Integer> LAGS =
            Option.of("lags", OptionType.integer(1, 100), 4, "The longest lead and lag");
    private static final Option<Integer> BANDWIDTH = Option.optional(
            "bandwidth",
            OptionType.integer(0, 1_000_000),
            "Lags in the Newey-West errors; the square root of n unless given");
    private static final Option<Map<String, String>> VARIABLES = Option.optional(
            "variables", OptionType.mapOf(OptionType.text()), "The model's variable for each series of another name");
    private static final Option<Integer> REPLICATIONS =
            Option.of("replications", OptionType.integer(2, 100_000), 500, "Artificial samples from the model");
    private static final Option<Integer> BURN_IN = Option.of(
            "burn_in", OptionType.integer(0, 10_000_000), 500, "Periods dropped before each artificial sample");

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "business-cycle",
                        "Volatility, persistence and comovement of the data, beside the model's")
                .withOptions(Selection.SERIES, OUTPUT, FILTER, LAGS, BANDWIDTH, VARIABLES, REPLICATIONS, BURN_IN)
                .withNeeds(Need.DATA)
                .withEquations("""
                        std(x), std(x) / std(y), corr(x, x(-k)) and x's correlations with output y at leads and lags
                        The model's are means over simulated samples that pass through the data's filter""")
                .withLiterature("Kydland and Prescott (1982), Econometrica", "Newey and West (1987), Econometrica");
    }

    @Override
    public Task create(Options options, Context context) {
        Study study = new Study(
                options, Filtering.of(options.get(FILTER), context), new CycleMoments(options.get(LAGS)), context);
        return Selection.task(
                options,
                study::prepare,
                (prepared, problem) -> study.report(prepared, problem).build());
    }

    /** Output is the first series. {@code counterparts} is empty without a model. */
    private record Prepared(Dataset data, Dataset cycles, Map<String, String> counterparts) {}

    private record Study(Options options, Filtering filter, CycleMoments moments, Context context) {
        Prepared prepare(Dataset chosen, Problem problem) {
            List<String> names = Stream.concat(options.find(OUTPUT).stream(), chosen.names().stream())
                    .distinct()
                    .toList();
            Dataset data = problem.data().select(names);
            return new Prepared(
                    data, Balanced.varying(filtered(data), 2 * moments.lags() + 3), counterparts(names, problem));
        }

        CycleReport report(Prepared prepared, Problem problem) {
            Dataset cycles = prepared.cycles();
            String output = cycles.names().get(0);
            int bandwidth = options.find(BANDWIDTH).orElse((int) Math.sqrt(cycles.periods()));
            Map<String, Estimates> ofData = new LinkedHashMap<>();
            for (String name : cycles.names()) {
                double[] x = cycles.series(name);
                double[] y = cycles.series(output);
                ofData.put(name, new Estimates(moments.of(x, y), moments.standardErrors(x, y, bandwidth)));
            }
            Map<String, Estimates> ofModel =
                    prepared.counterparts().isEmpty() ? Map.of() : simulated(prepared, problem);
            String note = "Filter: " + filter.label() + ". Errors (s.e.) are Newey-West with " + bandwidth + " lags."
                    + (ofModel.isEmpty()
                            ? ""
                            : " The model's moments are means over " + options.get(REPLICATIONS)
                                    + " samples of the same length, without measurement error.");
            List<String> absent = cycles.names().stream()
                    .filter(name -> !ofModel.containsKey(name))
                    .toList();
            if (hasModel(problem) && !absent.isEmpty()) {
                context.monitor()
                        .note("The model has no variable named " + String.join(" or ", absent) + "; 'variables: {"
                                + absent.get(0) + ": NAME}' pairs a series with one.");
            }
            return new CycleReport(moments, cycles, ofData, ofModel, note);
        }

        private Dataset filtered(Dataset data) {
            return new Dataset(
                    data.dates(),
                    data.names(),
                    data.names().stream().map(name -> filtered(data, name)).toList());
        }

        private double[] filtered(Dataset data, String name) {
            try {
                return filter.apply(data.series(name), data.dates());
            } catch (InputException e) {
                throw new InputException(
                        options.location(FILTER),
                        "Filtering '" + name + "' by " + filter.label() + ": " + e.getMessage(),
                        e);
            }
        }

        private Map<String, String> counterparts(List<String> names, Problem problem) {
            Map<String, String> given = options.find(VARIABLES).orElse(Map.of());
            if (!hasModel(problem) && given.isEmpty()) {
                return Map.of();
            }
            List<String> declared = problem.equilibriumModel().variables().declaredNames();
            given.forEach((series, variable) -> {
                require(series, names, "The table has no series '");
                require(variable, declared, "The model has no variable '");
            });
            Map<String, String> counterparts = new LinkedHashMap<>();
            names.stream()
                    .filter(name -> declared.contains(given.getOrDefault(name, name)))
                    .forEach(name -> counterparts.put(name, given.getOrDefault(name, name)));
            if (!counterparts.containsKey(names.get(0))) {
                throw new InputException(
                        options.location(VARIABLES),
                        "The model has no variable '" + names.get(0)
                                + "' to stand for output. Pair them with 'variables: {" + names.get(0)
                                + ": NAME}', or choose another series with 'output'.");
            }
            return counterparts;
        }

        private void require(String name, List<String> known, String lack) {
            if (!known.contains(name)) {
                throw new InputException(
                        options.location(VARIABLES), lack + name + "'." + Spelling.suggest(name, known));
            }
        }

        private Map<String, Estimates> simulated(Prepared prepared, Problem problem) {
            List<String> names = List.copyOf(prepared.counterparts().keySet());
            Solution solution = problem.solutions().solve(problem.parameters()).orThrow();
            ArtificialSamples samples = new ArtificialSamples(
                    solution, prepared.data().select(names), prepared.counterparts(), options.get(BURN_IN));
            int from = (int) IntStream.range(0, prepared.data().periods())
                    .takeWhile(t -> prepared.data().dates().period(t)
                            < prepared.cycles().dates().period(0))
                    .count();
            Seed seed = context.seed().derive("business-cycle");
            List<List<double[]>> draws = context.executor().map(options.get(REPLICATIONS), unit -> {
                Dataset cycles = filtered(samples.draw(seed.derive(unit)))
                        .slice(from, from + prepared.cycles().periods());
                return names.stream()
                        .map(name -> moments.of(cycles.series(name), cycles.series(names.get(0))))
                        .toList();
            });
            Map<String, Estimates> estimates = new LinkedHashMap<>();
            for (String name : names) {
                estimates.put(
                        name,
                        across(draws.stream()
                                .map(draw -> draw.get(names.indexOf(name)))
                                .toList()));
            }
            return estimates;
        }

        private Estimates across(List<double[]> draws) {
            double[][] byMoment = new double[moments.size()][];
            Arrays.setAll(
                    byMoment, i -> draws.stream().mapToDouble(draw -> draw[i]).toArray());
            return new Estimates(
                    Arrays.stream(byMoment).mapToDouble(Covariances::mean).toArray(),
                    Arrays.stream(byMoment).mapToDouble(Covariances::deviation).toArray());
        }

        private static boolean hasModel(Problem problem) {
            return problem.hasModel() && problem.model() instanceof EquilibriumModel;
        }
    }
}
