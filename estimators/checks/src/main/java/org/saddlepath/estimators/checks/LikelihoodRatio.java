package org.saddlepath.estimators.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Setting;
import org.saddlepath.api.estimate.Optimizer.Optimum;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.estimation.Criterion;
import org.saddlepath.numerics.estimation.Curvature;
import org.saddlepath.numerics.internal.estimation.RandomStarts;
import org.saddlepath.numerics.internal.estimation.Search;
import org.saddlepath.numerics.internal.estimation.Substitution;
import org.saddlepath.numerics.internal.inference.PValues;

/** Maximises the likelihood with and without restrictions, and compares the two. */
public final class LikelihoodRatio extends Check {
    private static final Option<List<Setting>> RESTRICTIONS = Option.required(
            "restrictions",
            OptionType.listOf(OptionType.setting("an equation")),
            "equations that each set an estimated parameter, such as alpha = 0 or rho_a = rho_e");

    private static final int CANDIDATES = 25;

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class, "lr-test", "Likelihood-ratio test of restrictions on the estimated parameters")
                .withOptions(RESTRICTIONS, Fits.OPTIMIZER)
                .withNeeds(Need.LIKELIHOOD, Need.ESTIMATED_PARAMETERS)
                .withEquations(
                        "LR = 2 (log L unrestricted - log L restricted) is χ² with a degree for each restriction")
                .withLiterature(
                        "Wilks (1938), Annals of Mathematical Statistics",
                        "Self and Liang (1987), Journal of the American Statistical Association");
    }

    @Override
    void check(Case given) {
        Fits.check(given);
        restrictions(given, Fits.whole(given, given.problem()));
    }

    @Override
    Result run(Case given) {
        Fits.warnOfDropped(given);
        Criterion criterion = Fits.whole(given, given.problem());
        Restrictions restrictions = restrictions(given, criterion);
        Optimum free = Fits.maximize(given, criterion, "the unrestricted model");
        Optimum tied = restricted(given, criterion, restrictions, free.point());
        if (tied.value() > free.value() + Fits.HIGHER) {
            given.warn(String.format(
                    Locale.ROOT,
                    "The restricted model reaches %.4f, above the unrestricted %.4f, which was thus a local peak. The"
                            + " test uses a new unrestricted fit; see its table, and estimate again from there.",
                    tied.value(),
                    free.value()));
            free = Fits.maximize(
                    given, Fits.whole(given, Fits.from(given.problem(), tied.point())), "the unrestricted model");
        }
        warnOfIdleParameters(given, restrictions, tied);
        Statistic test = test(given, Math.max(0, 2 * (free.value() - tied.value())), restrictions);
        Result.Builder result = Result.builder();
        test.entries().forEach(result::put);
        result.put("loglik", entries("unrestricted", free.value(), "restricted", tied.value()));
        List<String> names = criterion.names();
        for (int i = 0; i < names.size(); i++) {
            result.put(
                    List.of("parameters", names.get(i)),
                    entries("unrestricted", free.point()[i], "restricted", tied.point()[i]));
        }
        String note =
                String.format(Locale.ROOT, "The log-likelihood falls from %.4f to %.4f.", free.value(), tied.value());
        return result.table(Statistic.table("Likelihood-ratio test", List.of("all restrictions"), List.of(test))
                        .withNote(
                                restrictions.onBounds() == 1
                                        ? note
                                                + " One restriction is on a bound, so the p-value is from an even mixture of"
                                                + " χ² with this and one fewer degrees of freedom."
                                        : note))
                .table(Table.of("parameters", "Estimates")
                        .with("parameter", names)
                        .with("unrestricted", free.point())
                        .with("restricted", tied.point()))
                .build();
    }

    /** A parameter without effect under the null, such as the persistence of an absent shock, spoils the χ². */
    private static void warnOfIdleParameters(Case given, Restrictions restrictions, Optimum tied) {
        double[] point = restrictions.pick(tied.point());
        if (point.length == 0) {
            return;
        }
        Substitution objective = restrictions.objective(List.of());
        Curvature under = Curvature.at(objective, point, given.context().executor());
        List<String> idle = IntStream.range(0, point.length)
                .filter(under::isFlat)
                .mapToObj(i -> objective.parameter(i).name())
                .toList();
        if (!idle.isEmpty()) {
            given.warn(
                    "The p-value is not valid, since the restricted likelihood is flat along " + String.join(", ", idle)
                            + ". The statistic is χ² only if every other parameter stays identified.");
        }
    }

    /** Under the null, an estimate lies on its bound half the time, and that restriction then costs nothing. */
    private static Statistic test(Case given, double statistic, Restrictions restrictions) {
        Statistic plain = Statistic.chiSquared(statistic, restrictions.count());
        if (restrictions.onBounds() > 1) {
            given.warn(
                    "Several restrictions are on bounds, so the χ² p-value of the likelihood-ratio test is too high.");
        }
        if (restrictions.onBounds() != 1 || statistic < 2 * Fits.HIGHER) {
            return plain;
        }
        double fewer = plain.degrees() == 1 ? 0 : PValues.chiSquared(statistic, plain.degrees() - 1);
        return new Statistic(statistic, plain.degrees(), (fewer + plain.probability()) / 2);
    }

    private static Optimum restricted(Case given, Criterion criterion, Restrictions restrictions, double[] estimate) {
        List<double[]> starts = new ArrayList<>(List.of(estimate));
        starts.add(Fits.whole(given, given.problem().withModel(given.problem().model()))
                .initial());
        starts.addAll(criterion.otherStarts());
        Substitution objective = restrictions.objective(starts);
        ToDoubleFunction<double[]> function = objective.open();
        double[] start = objective.otherStarts().stream()
                .filter(point -> Double.isFinite(function.applyAsDouble(point)))
                .findFirst()
                .or(() -> new RandomStarts(objective, given.context().executor())
                        .bestOf(
                                CANDIDATES,
                                restrictions.pick(estimate),
                                given.context().seed().derive("restricted")))
                .orElseThrow(() -> new NoAnswerException("The model rejects every point that was tried under the"
                        + " restrictions. Check that they leave it a unique solution and enough shocks."));
        return objective.expand(
                start.length == 0
                        ? new Optimum(start, function.applyAsDouble(start), true, 1)
                        : Fits.converged(
                                Search.inOwnUnits(objective, given.get(Fits.OPTIMIZER), start, given.context()),
                                "the restricted model"));
    }

    private static Restrictions restrictions(Case given, Criterion criterion) {
        if (given.get(RESTRICTIONS).isEmpty()) {
            throw given.refusal(RESTRICTIONS, "'restrictions' lists nothing. Write as in [rho = 0.9].");
        }
        return new Restrictions(
                given.get(RESTRICTIONS), criterion, given.problem().model(), given.context());
    }
}
