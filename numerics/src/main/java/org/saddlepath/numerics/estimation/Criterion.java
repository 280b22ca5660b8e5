package org.saddlepath.numerics.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.filter.LikelihoodModel;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Prior;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.internal.estimation.SearchGuide;

/**
 * A problem's log-likelihood or log-posterior, as a function of the estimated parameters alone. As an objective it holds
 * the seed fixed. It counts the points that the model rejects, by reason.
 */
public final class Criterion implements Optimizer.Objective {
    private static final int WHOLE = Integer.MAX_VALUE;

    /** Beyond this, steps that rise above the error would be longer than a standard deviation. */
    private static final double MOST_ROUNDING = 0.01;

    private final Problem problem;
    private final List<EstimatedParameter> parameters;
    private final boolean withPriors;
    private final Seed seed;
    private final int[] positions;
    private final double[] scales;
    private final int from;
    private final int to;
    private final Map<String, LongAdder> rejections = new ConcurrentHashMap<>();

    private Criterion(Problem problem, boolean withPriors, Seed seed, int from, int to) {
        this.from = from;
        this.to = to;
        this.problem = problem;
        this.parameters = problem.model().estimated();
        this.withPriors = withPriors;
        this.seed = seed;
        this.positions = names().stream()
                .mapToInt(problem.model().parameterNames()::indexOf)
                .toArray();
        this.scales = problem.model() instanceof SearchGuide guide ? pick(guide.scales()) : new double[0];
    }

    /** The log-likelihood within the bounds; any priors are left out. */
    public static Criterion likelihood(Problem problem, Seed seed) {
        return new Criterion(problem, false, seed, 0, WHOLE);
    }

    /** The log-likelihood plus the log-prior of those parameters that have one. */
    public static Criterion penalised(Problem problem, Seed seed) {
        return new Criterion(problem, true, seed, 0, WHOLE);
    }

    /** The log-likelihood of periods {@code from} up to but not including {@code to}, given all earlier ones. */
    public static Criterion ofPeriods(Problem problem, Seed seed, int from, int to) {
        return new Criterion(problem, false, seed, from, to);
    }

    /** The log-likelihood plus the log-prior. */
    public static Criterion posterior(Problem problem, Seed seed) {
        for (EstimatedParameter parameter : problem.model().estimated()) {
            if (parameter.prior().isEmpty()) {
                throw new InputException(
                        "'" + parameter.name() + "' has no prior. Give it one, or estimate by maximum likelihood.");
            }
        }
        return penalised(problem, seed);
    }

    public List<EstimatedParameter> parameters() {
        return parameters;
    }

    public List<String> names() {
        return parameters.stream().map(EstimatedParameter::name).toList();
    }

    /** Where a search starts; see {@link #initial(Problem, EstimatedParameter)}. */
    public double[] initial() {
        return parameters.stream()
                .mapToDouble(parameter -> initial(problem, parameter))
                .toArray();
    }

    /** A parameter's value in the problem's estimate, brought within its bounds; or else its initial value. */
    public static double initial(Problem problem, EstimatedParameter parameter) {
        return problem.estimate()
                .filter(earlier -> earlier.names().contains(parameter.name()))
                .map(earlier -> earlier.point()[earlier.names().indexOf(parameter.name())])
                .map(value -> Math.max(parameter.lower(), Math.min(parameter.upper(), value)))
                .orElse(parameter.initial());
    }

    /** The {@link #initial()} point, after making sure that the criterion is finite there. */
    public double[] start() {
        Optional<String> objection = objectionToStart();
        if (objection.isPresent()) {
            throw new NoAnswerException("Estimation cannot start from the initial values. " + objection.get());
        }
        return initial();
    }

    /** Why the model rejects the initial point, if it does. */
    public Optional<String> objectionToStart() {
        double[] start = initial();
        for (int i = 0; i < start.length; i++) {
            if (!Double.isFinite(logPrior(i, start[i]))) {
                throw new InputException("'" + parameters.get(i).name() + "' starts at " + start[i]
                        + ", where its prior or its bounds [" + lower(i) + ", " + upper(i)
                        + "] rule it out. Give it another initial value.");
            }
        }
        Outcome<Likelihood> outcome = problem.likelihood().at(complete(start), seed);
        if (outcome instanceof Outcome.Rejected<Likelihood> rejected) {
            return Optional.of(rejected.explanation().get());
        }
        return Double.isFinite(outcome.orThrow().total())
                ? Optional.empty()
                : Optional.of("The likelihood is not finite.");
    }

    /** The model's whole parameter vector, with the estimated parameters at a point. */
    public double[] complete(double[] point) {
        return fill(problem.model().parameterValues(), point);
    }

    /** A copy of a whole parameter vector, with the estimated parameters at a point. */
    public double[] within(double[] whole, double[] point) {
        return fill(whole.clone(), point);
    }

    private double[] fill(double[] all, double[] point) {
        for (int i = 0; i < positions.length; i++) {
            all[positions[i]] = point[i];
        }
        return all;
    }

    /** The estimated parameters among the model's whole vector. */
    public double[] pick(double[] all) {
        return Arrays.stream(positions).mapToDouble(position -> all[position]).toArray();
    }

    /** Minus infinity outside the bounds. */
    public double logPrior(double[] point) {
        double sum = 0;
        for (int i = 0; i < point.length; i++) {
            sum += logPrior(i, point[i]);
        }
        // A density that is unbounded at the edge of its support must not attract the search.
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }

    /** The prior and the likelihood apart, for one thread. */
    public Posterior.Density density() {
        return density(reason ->
                rejections.computeIfAbsent(reason, absent -> new LongAdder()).increment());
    }

    /** The same, telling {@code rejections} the reason for each point that the model rejects. */
    public Posterior.Density density(Consumer<String> rejections) {
        Problem.LikelihoodFunction likelihood = problem.likelihood();
        return new Posterior.Density() {
            @Override
            public double logPrior(double[] point) {
                return Criterion.this.logPrior(point);
            }

            @Override
            public double logLikelihood(double[] point, Seed draw) {
                Outcome<Likelihood> outcome = likelihood.at(complete(point), draw);
                if (outcome instanceof Outcome.Rejected<Likelihood> rejected) {
                    return reject(rejected.reason());
                }
                double total =
                        to == WHOLE ? outcome.orThrow().total() : new Likelihood(terms(outcome.orThrow())).total();
                return Double.isFinite(total) ? total : reject("likelihood not finite");
            }

            private double reject(String reason) {
                rejections.accept(reason);
                return Double.NEGATIVE_INFINITY;
            }
        };
    }

    /** Each period's log-likelihood, for one thread; empty where the criterion has no value. */
    public Function<double[], Optional<double[]>> byPeriod() {
        Problem.LikelihoodFunction likelihood = problem.likelihood();
        return point -> Double.isFinite(logPrior(point))
                        && likelihood.at(complete(point), seed) instanceof Outcome.Accepted<Likelihood> accepted
                        && Double.isFinite(accepted.value().total())
                ? Optional.of(terms(accepted.value()))
                : Optional.empty();
    }

    /** Minus the second derivative of each log-prior; zero at an edge. */
    public double[] priorCurvatures(double[] point, double[] steps) {
        double[] curvatures = new double[point.length];
        Arrays.setAll(curvatures, i -> {
            double second =
                    2 * logPrior(i, point[i]) - logPrior(i, point[i] - steps[i]) - logPrior(i, point[i] + steps[i]);
            return Double.isFinite(second) ? second / (steps[i] * steps[i]) : 0;
        });
        return curvatures;
    }

    @Override
    public EstimatedParameter parameter(int index) {
        return parameters.get(index);
    }

    @Override
    public double scale(int index) {
        return scales.length == 0 ? 1 : scales[index];
    }

    /** A forecast is rounded like the data, and each period's term feels that against the size of a surprise. */
    @Override
    public double roundingError() {
        Dataset data = problem.observations();
        double sum = 0;
        for (String name : data.names()) {
            sum += roundingError(data.series(name));
        }
        return Math.min(sum, MOST_ROUNDING);
    }

    /** The changes in the series stand in for its surprises. */
    private static double roundingError(double[] series) {
        double largest = 0;
        double squares = 0;
        double last = Double.NaN;
        int count = 0;
        for (double value : series) {
            if (Double.isFinite(value)) {
                largest = Math.max(largest, Math.abs(value));
                squares += count++ == 0 ? 0 : (value - last) * (value - last);
                last = value;
            }
        }
        return squares > 0 ? count * Math.ulp(largest) / Math.sqrt(squares) : 0;
    }

    public Problem problem() {
        return problem;
    }

    @Override
    public List<double[]> otherStarts() {
        return problem.model().otherStarts();
    }

    /** A built-in model takes its starts from the data, and a simulated likelihood is too dear. */
    @Override
    public boolean invitesExploration() {
        return problem.model() instanceof EquilibriumModel && !isSimulated();
    }

    @Override
    public boolean isSmooth() {
        return problem.model() instanceof LikelihoodModel || problem.filter().isSmooth();
    }

    private boolean isSimulated() {
        return !(problem.model() instanceof LikelihoodModel) && problem.filter().isRandom();
    }

    @Override
    public double lower(int index) {
        return parameters.get(index).lower();
    }

    @Override
    public double upper(int index) {
        return parameters.get(index).upper();
    }

    @Override
    public ToDoubleFunction<double[]> open() {
        Posterior.Density density = density();
        return point -> {
            double prior = logPrior(point);
            return prior == Double.NEGATIVE_INFINITY ? prior : prior + density.logLikelihood(point, seed);
        };
    }

    /** The counts so far, under {@code rejections} and as a table if there are any. */
    public Result rejections() {
        Map<String, Long> counts = new TreeMap<>();
        rejections.forEach((reason, count) -> counts.put(reason, count.sum()));
        Result.Builder result = Result.builder().put("rejections", counts);
        if (!counts.isEmpty()) {
            result.table(Table.of("rejections", "Parameter values that the model rejected")
                    .with("reason", new ArrayList<>(counts.keySet()))
                    .with(
                            "count",
                            counts.values().stream()
                                    .mapToDouble(Long::doubleValue)
                                    .toArray())
                    .withNote("Such values count as having zero likelihood."));
        }
        return result.build();
    }

    private double logPrior(int index, double value) {
        if (!(value >= lower(index) && value <= upper(index))) {
            return Double.NEGATIVE_INFINITY;
        }
        Optional<Prior> prior = parameters.get(index).prior();
        return withPriors && prior.isPresent() ? prior.get().logDensity(value) : 0;
    }

    private double[] terms(Likelihood likelihood) {
        double[] terms = likelihood.byPeriod().clone();
        Arrays.fill(terms, 0, from, 0);
        Arrays.fill(terms, Math.min(to, terms.length), terms.length, 0);
        return terms;
    }
}
