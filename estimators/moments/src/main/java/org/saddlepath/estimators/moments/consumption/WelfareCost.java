package org.saddlepath.estimators.moments.consumption;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.estimators.moments.dynamics.Dynamics;
import org.saddlepath.estimators.moments.dynamics.SeriesProcess;
import org.saddlepath.estimators.moments.formula.Dated;
import org.saddlepath.estimators.moments.formula.SeriesFormula;
import org.saddlepath.numerics.internal.inference.NeweyWest;
import org.saddlepath.numerics.internal.regression.LinearFit;
import org.saddlepath.numerics.random.RandomStream;

/** Lucas's λ: the share of consumption that would make up for its fluctuations around a smooth path. */
public final class WelfareCost implements Method<Task> {
    private static final OptionType<Double> SHARE =
            OptionType.real("a number from 0 and below 1", value -> value >= 0 && value < 1);
    private static final Option<List<Double>> GAMMA = Preferences.gamma(List.of(0.5, 1, 1.5, 2, 2.5));
    private static final Option<Double> SIGMA = Option.optional(
            "sigma", Preferences.POSITIVE, "The standard deviation of log consumption around its trend");
    private static final Option<String> SERIES = Option.optional(
            "series", OptionType.text(), "Consumption in the data, in levels, from which sigma and growth are found");
    private static final Option<Setting> VARIABLE = Option.optional(
            "variable", OptionType.setting("a formula"), "Consumption in the model, such as c or exp(c), to simulate");
    private static final Option<Double> GROWTH = Option.optional(
            "growth", OptionType.real(), "The trend's growth each period; by default that of 'series', or else 0");
    private static final Option<String> SHOCKS = Option.of(
            "shocks", OptionType.oneOf("normal", "bootstrap"), "normal", "bootstrap draws the residuals of 'series'");
    private static final Option<Double> HABIT = Option.of("habit", SHARE, 0, "The weight α on the habit stock");
    private static final Option<Double> DURABILITY =
            Option.of("durability", SHARE, 0, "The share δ of consumption's services that lasts another period");
    private static final Option<Double> PERSISTENCE =
            Option.of("persistence", SHARE, 0, "The share θ of the habit stock that lasts another period");
    private static final Option<Integer> LAGS = Option.optional(
            "lags", OptionType.integer(1, 2000), "Past periods that matter; by default until their weight is 1e-8");
    private static final Option<Integer> DRAWS = Option.of(
            "draws", OptionType.integer(10_000, 2_000_000), 200_000, "Periods simulated, where there is no formula");
    private static final Option<Double> SPENDING =
            Option.optional("spending", Preferences.POSITIVE, "Consumption a head, to put the cost in money");

    private static final int BURN_IN = 1000;

    /** A random walk passes this about once in 10,000 samples; the variance of a path below it is good to only 25%. */
    private static final double LEAST_CHANGES = 80;

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "welfare-cost", "The welfare cost of fluctuations, under CRRA or habits")
                .withOptions(GAMMA, SIGMA, SERIES, VARIABLE, GROWTH, SHOCKS, HABIT, DURABILITY, PERSISTENCE)
                .withOptions(LAGS, DRAWS, SPENDING)
                .withEquations("E U((1 + λ) c) = U(E c). Under CRRA and lognormal c, λ = exp(γ σ² / 2) - 1.")
                .withLiterature(
                        "Lucas (1987), Models of Business Cycles",
                        "Otrok (2001), Journal of Monetary Economics",
                        "DeJong and Dave (2011), Structural Macroeconometrics, section 11.3");
    }

    @Override
    public Task create(Options options, Context context) {
        if (Stream.of(SIGMA, SERIES, VARIABLE).filter(options::isGiven).count() != 1) {
            throw new InputException("Say how consumption fluctuates with one of 'sigma', 'series' and 'variable'.");
        }
        if (options.get(SHOCKS).equals("bootstrap") && !options.isGiven(SERIES)) {
            throw new InputException(options.location(SHOCKS), "A bootstrap needs 'series'.");
        }
        return new Exercise(
                options,
                context,
                options.find(VARIABLE)
                        .map(text -> new SeriesFormula(
                                text, context.create(FormulaCompiler.class, FormulaCompiler.DEFAULT))));
    }

    private record Exercise(Options options, Context context, Optional<SeriesFormula> variable) implements Task {
        @Override
        public void check(Problem problem) {
            variable.ifPresent(formula -> dynamics(problem, formula));
            weights(growth(trend(problem)));
        }

        @Override
        public Output run(Problem problem) {
            Optional<LinearFit> trend = trend(problem);
            double[] weights = weights(growth(trend));
            double[] residuals = trend.stream()
                    .flatMapToDouble(fit -> Arrays.stream(fit.residuals()))
                    .filter(Double::isFinite)
                    .toArray();
            Optional<double[]> path = variable.map(formula -> simulate(problem, formula));
            double sigma = options.find(SIGMA)
                    .orElseGet(() -> path.map(WelfareCost::logSpread)
                            .orElseGet(() -> Math.sqrt(
                                    NeweyWest.variance(residuals, 0) * residuals.length / (residuals.length - 2))));
            DoubleFunction<Fluctuations.Cost> cost;
            if (path.isPresent()) {
                cost = new Fluctuations(Fluctuations.services(path.get(), weights), Double.NaN, -1, false)::cost;
            } else if (options.get(SHOCKS).equals("bootstrap")) {
                cost = bootstrap(
                        relative(Arrays.stream(residuals).map(StrictMath::exp).toArray()), weights)::cost;
            } else if (weights.length > 1) {
                cost = lognormal(sigma, weights)::cost;
            } else {
                cost = gamma -> new Fluctuations.Cost(StrictMath.expm1(gamma * sigma * sigma / 2), 0);
            }
            return Output.of(report(sigma, growth(trend), cost));
        }

        private Result report(double sigma, double growth, DoubleFunction<Fluctuations.Cost> cost) {
            double[] gammas = Preferences.array(options.get(GAMMA));
            List<Fluctuations.Cost> costs = Arrays.stream(gammas).mapToObj(cost).toList();
            double[] shares =
                    costs.stream().mapToDouble(Fluctuations.Cost::share).toArray();
            double[] errors =
                    costs.stream().mapToDouble(Fluctuations.Cost::error).toArray();
            Result.Builder result = Result.builder()
                    .put("sigma", sigma)
                    .put("growth", growth)
                    .put("gamma", gammas)
                    .put("cost", shares)
                    .put("nse", errors);
            Table table = Table.of("cost", "Welfare cost of fluctuations")
                    .with("gamma", gammas)
                    .with("cost", shares)
                    .withNote(String.format(
                            Locale.ROOT,
                            "As a share of consumption, whose log has a standard deviation of %.4g around its trend.",
                            sigma));
            if (Arrays.stream(errors).anyMatch(error -> error > 0)) {
                table = table.with("simulation s.e.", errors);
            }
            if (options.isGiven(SPENDING)) {
                double[] money = Arrays.stream(shares)
                        .map(share -> share * options.get(SPENDING))
                        .toArray();
                result.put("money", money);
                table = table.with("in money", money);
            }
            return result.table(table).build();
        }

        private Fluctuations lognormal(double sigma, double[] weights) {
            double[] draws = random().normals(options.get(DRAWS));
            Arrays.setAll(draws, t -> StrictMath.exp(sigma * draws[t] - sigma * sigma / 2));
            return independent(draws, weights, StrictMath.expm1(sigma * sigma));
        }

        private Fluctuations bootstrap(double[] relative, double[] weights) {
            if (weights.length == 1) {
                return new Fluctuations(relative, Double.NaN, 0, true);
            }
            RandomStream random = random();
            double[] draws = new double[options.get(DRAWS)];
            Arrays.setAll(draws, t -> relative[(int) (random.nextDouble() * relative.length)]);
            return independent(draws, weights, NeweyWest.variance(NeweyWest.centred(relative), 0));
        }

        private static Fluctuations independent(double[] draws, double[] weights, double variance) {
            return new Fluctuations(
                    Fluctuations.services(draws, weights),
                    Fluctuations.variance(weights, variance),
                    weights.length - 1,
                    false);
        }

        private double[] simulate(Problem problem, SeriesFormula formula) {
            Dynamics dynamics = dynamics(problem, formula);
            SeriesProcess process = dynamics.open().apply(problem.parameters()).orThrow();
            RandomStream random = random();
            int periods = options.get(DRAWS);
            double[][] innovations = new double[process.innovations()][];
            // Measurement errors cost nobody anything.
            Arrays.setAll(
                    innovations,
                    j -> j < process.shocks().size()
                            ? random.normals(BURN_IN + periods)
                            : new double[BURN_IN + periods]);
            double[] path = formula.in(new Dataset(
                            Dates.numbered(periods),
                            dynamics.series(),
                            List.of(process.path(innovations, BURN_IN, periods, 0))))
                    .orThrow();
            if (!Arrays.stream(path).allMatch(value -> value > 0 && Double.isFinite(value))) {
                throw new NoAnswerException("'" + formula.text() + "' is not always positive in the simulation. Give"
                        + " the level of stationary consumption: exp(c) if c is a log.");
            }
            if (wanders(path)) {
                throw new NoAnswerException(
                        "'" + formula.text() + "' hardly returns to its mean in " + periods
                                + " periods. If it has a unit root or a trend, there is no smooth path to compare it with: give consumption relative to its trend. If it is only very persistent, raise 'draws'.");
            }
            return relative(path);
        }

        private static Dynamics dynamics(Problem problem, SeriesFormula formula) {
            if (formula.inputs().isEmpty() || formula.inputs().stream().anyMatch(input -> input.shift() != 0)) {
                throw new InputException(formula.text().location(), "'variable' is a formula in current variables.");
            }
            return new Dynamics(
                    problem, formula.inputs().stream().map(Dated::name).toList());
        }

        /** Log consumption on a constant and time. */
        private Optional<LinearFit> trend(Problem problem) {
            return options.find(SERIES).map(name -> {
                double[] levels = problem.data().series(name);
                double[] ones = new double[levels.length];
                Arrays.fill(ones, 1);
                LinearFit fit = LinearFit.of(
                        Arrays.stream(levels).map(StrictMath::log).toArray(),
                        List.of(
                                ones,
                                IntStream.range(0, ones.length).asDoubleStream().toArray()));
                if (Arrays.stream(levels).anyMatch(level -> level <= 0) || !fit.exists()) {
                    throw new InputException(
                            options.location(SERIES),
                            "'" + name + "' must be three or more positive levels, not logs.");
                }
                return fit;
            });
        }

        private double growth(Optional<LinearFit> trend) {
            return options.find(GROWTH)
                    .or(() -> trend.map(fit -> fit.coefficients()[1]))
                    .orElse(0.0);
        }

        private double[] weights(double growth) {
            double slowest = Math.max(options.get(DURABILITY), options.get(PERSISTENCE));
            int lags = options.find(LAGS).orElse((int)
                    Math.min(2000, 1 + Math.ceil(StrictMath.log(1e-8) / StrictMath.log(slowest))));
            double[] weights = Fluctuations.weights(
                    options.get(HABIT),
                    options.get(DURABILITY),
                    options.get(PERSISTENCE),
                    growth,
                    options.get(HABIT) + options.get(DURABILITY) == 0 ? 0 : lags);
            if (Double.isNaN(weights[0])) {
                throw new InputException("Even on the trend the habit exceeds consumption. Lower 'habit'.");
            }
            return weights;
        }

        private RandomStream random() {
            return new RandomStream(context.seed().derive("welfare-cost"));
        }
    }

    /** For an AR(1), the squared changes over the variance sum to 2 n (1 - ρ); for a random walk, to about 10. */
    private static boolean wanders(double[] levels) {
        double changes = IntStream.range(1, levels.length)
                .mapToDouble(t -> Math.pow(StrictMath.log(levels[t] / levels[t - 1]), 2))
                .sum();
        double spread = logSpread(levels);
        return spread > 1e-10 && changes < LEAST_CHANGES * spread * spread;
    }

    private static double[] relative(double[] levels) {
        double mean = Arrays.stream(levels).average().orElseThrow();
        return Arrays.stream(levels).map(level -> level / mean).toArray();
    }

    private static double logSpread(double[] levels) {
        return Math.sqrt(NeweyWest.variance(
                NeweyWest.centred(Arrays.stream(levels).map(StrictMath::log).toArray()), 0));
    }
}
