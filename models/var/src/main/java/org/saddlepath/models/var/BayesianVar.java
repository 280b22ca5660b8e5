package org.saddlepath.models.var;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.inference.NeweyWest;
import org.saddlepath.numerics.internal.inference.Observed;
import org.saddlepath.numerics.internal.inference.Quantiles;
import org.saddlepath.numerics.internal.regression.Stretch;
import org.saddlepath.numerics.random.RandomStream;

/** What the estimators with a prior share: the draws' summary, and the choice to keep stable VARs only. */
abstract class BayesianVar implements Method<Estimator> {
    static final Option<Integer> DRAWS =
            Option.of("draws", OptionType.integer(20, 1_000_000), 2000, "The number of draws from the posterior");
    static final Option<Boolean> STATIONARY =
            Option.of("stationary", OptionType.flag(), false, "Whether to discard the draws that are not stable");
    private static final Option<Double> LEVEL =
            Option.of("level", Quantiles.LEVEL, 0.9, "The probability of each parameter's HPD interval");

    /** One estimation's inputs. */
    record Job(VarModel model, Dataset observations, Options options, Context context) {
        Layout layout() {
            return model.layout();
        }

        Stretch data() {
            return model.sample(observations);
        }

        Seed seed() {
            return context.seed().derive("posterior");
        }

        double[] parameters(Matrix coefficients, Matrix covariance) {
            return model.parameters(Unrestricted.parameters(coefficients), covariance);
        }

        /** An antithetic pair of parameter vectors. */
        List<double[]> pair(NormalWishart posterior, RandomStream random) {
            NormalWishart.Draw draw = posterior.draw(random);
            return List.of(
                    parameters(draw.coefficients(), draw.covariance()), parameters(draw.opposite(), draw.covariance()));
        }

        /** Independent pairs from a posterior in closed form, whose mean is exact. */
        Drawn conjugate(NormalWishart posterior, Result report) {
            List<double[]> draws = context
                    .executor()
                    .map((options.get(DRAWS) + 1) / 2, unit -> pair(posterior, new RandomStream(seed().derive(unit))))
                    .stream()
                    .flatMap(List::stream)
                    .toList();
            Optional<double[]> mean = Optional.of(posterior)
                    .filter(exact -> exact.degrees() > exact.size() + 1)
                    .map(exact -> parameters(exact.meanCoefficients(), exact.meanCovariance()));
            return new Drawn(draws, mean, report);
        }
    }

    /** Draws of whole parameter vectors, with the mean of B and Σ if it is known exactly. */
    record Drawn(List<double[]> draws, Optional<double[]> mean, Result report) {}

    /** Draws under one prior, for one study. */
    interface Procedure {
        /** Validates the prior against the VAR and its data. */
        void check(Job job);

        Drawn draw(Job job);
    }

    abstract Procedure procedure(Options options, Context context);

    static Description<Estimator> described(String name, String summary, Option<?>... own) {
        return Description.of(Estimator.class, name, summary)
                .withOptions(own)
                .withOptions(DRAWS, STATIONARY, LEVEL)
                .withNeeds(Need.MODEL, Need.DATA);
    }

    /** A log marginal likelihood and its numerical error under the method's name, and in a table with other measures. */
    static Result marginal(String method, double value, double error, Map<String, Double> others) {
        Map<String, Double> measures = new LinkedHashMap<>(Map.of("log marginal likelihood", value));
        if (error > 0) {
            measures.put("numerical s.e.", error);
        }
        measures.putAll(new TreeMap<>(others));
        return Result.builder()
                .put(List.of("marginal", method), value)
                .put(List.of("marginal_se", method), error)
                .table(Tables.measures("marginal", "Marginal likelihood", measures)
                        .withNote("Given the observations that serve only as lags."))
                .build();
    }

    @Override
    public final Estimator create(Options options, Context context) {
        Procedure procedure = procedure(options, context);
        return new Estimator() {
            @Override
            public void check(Problem problem) {
                Job job = job(problem);
                Estimates.requireRoom(job.model(), options.get(DRAWS), options.location(DRAWS));
                procedure.check(job);
            }

            @Override
            public Estimate estimate(Problem problem) {
                check(problem);
                Job job = job(problem);
                return summarized(job, procedure.draw(job), new Estimates(problem, context));
            }

            private Job job(Problem problem) {
                return new Job(
                        VarModel.unrestricted(
                                problem, "The estimator '" + describe().name() + "'"),
                        problem.observations(),
                        options,
                        context);
            }
        };
    }

    private static Estimate summarized(Job job, Drawn drawn, Estimates estimates) {
        VarModel model = job.model();
        boolean truncated = job.options().get(STATIONARY);
        List<double[]> draws = truncated ? stable(job, drawn.draws()) : drawn.draws();
        double[] point = drawn.mean().filter(exact -> !truncated).orElseGet(() -> mean(job, draws));
        double level = job.options().get(LEVEL);
        Result.Builder report = Result.builder().put("draws", draws.size()).put("hpd_level", level);
        double[] deviations = new double[model.reducedSize()];
        for (int p = 0; p < deviations.length; p++) {
            int parameter = p;
            double[] sorted =
                    draws.stream().mapToDouble(draw -> draw[parameter]).sorted().toArray();
            deviations[p] = Math.sqrt(NeweyWest.variance(NeweyWest.centred(sorted), 0));
            Map<String, Object> summary = new LinkedHashMap<>();
            summary.put("estimate", point[p]);
            summary.put("mean", Arrays.stream(sorted).average().orElseThrow());
            summary.put("sd", deviations[p]);
            summary.put("se", deviations[p]);
            summary.put("q05", Quantiles.of(sorted, 0.05));
            summary.put("q95", Quantiles.of(sorted, 0.95));
            Quantiles.Interval hpd = Quantiles.hpd(sorted, level);
            summary.put("hpd_lower", hpd.lower());
            summary.put("hpd_upper", hpd.upper());
            report.put(List.of("parameters", model.parameterNames().get(p)), summary);
        }
        int first = job.data().from()
                + job.layout().lags()
                + job.options().find(Jeffreys.TRAINING).orElse(0);
        int end = job.data().to();
        report.put("sample", Observed.stamp(job.observations(), row -> row >= first && row < end))
                .table(Tables.withErrors(
                                Table.of("coefficients", "Posterior means of the coefficients")
                                        .with("regressor", job.layout().regressorNames()),
                                job.layout().variables(),
                                model.dynamics().coefficients(point),
                                "s.d.",
                                model.dynamics().coefficients(deviations))
                        .withNote("A pair of columns for each equation."))
                .include(drawn.report());
        return estimates.fromDraws(point, draws, Estimate.POSTERIOR, report.build());
    }

    private static List<double[]> stable(Job job, List<double[]> draws) {
        List<Boolean> verdicts = job.context()
                .executor()
                .map(draws.size(), d -> job.model().form(draws.get(d)).isStable());
        List<double[]> kept = IntStream.range(0, draws.size())
                .filter(verdicts::get)
                .mapToObj(draws::get)
                .toList();
        if (kept.size() < 20) {
            throw new NoAnswerException("Only " + kept.size() + " of " + draws.size()
                    + " draws are stable. Ask for more 'draws', or leave out 'stationary'.");
        }
        job.context()
                .monitor()
                .note(kept.size() + " of " + draws.size()
                        + " draws are stable and kept. The marginal likelihood is that of the prior on all VARs.");
        return kept;
    }

    /** Of B and Σ, with the rotation that is nearest to the mean of any that the draws hold. */
    private static double[] mean(Job job, List<double[]> draws) {
        VarModel model = job.model();
        int n = job.layout().size();
        double[] mean = new double[draws.get(0).length];
        Matrix covariance = Matrix.zeros(n, n);
        for (double[] draw : draws) {
            Arrays.setAll(mean, p -> mean[p] + draw[p] / draws.size());
            covariance = Dense.plus(covariance, model.form(draw).covariance());
        }
        double[] point = model.parameters(mean, Dense.scale(1.0 / draws.size(), covariance));
        if (model.identification() != NamedScheme.DSGE) {
            return point;
        }
        Decompositions.Singular rotation = Decompositions.singular(model.rotation(mean));
        return model.rotated(point, Dense.times(rotation.u(), Dense.transpose(rotation.v())));
    }
}
