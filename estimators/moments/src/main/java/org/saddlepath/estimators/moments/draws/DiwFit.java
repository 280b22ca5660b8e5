package org.saddlepath.estimators.moments.draws;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** DeJong, Ingram and Whiteman's comparison of a moment's prior distribution with its posterior under a VAR. */
public final class DiwFit implements Method<Task> {
    private static final Option<Estimator> ESTIMATOR =
            Option.of("estimator", OptionType.method(Estimator.class), "jeffreys", "Gives the posterior of the VAR");
    private static final Option<Double> LEVEL = Option.of(
            "level",
            OptionType.real("a number between 0 and 1", level -> level > 0 && level < 1),
            0.95,
            "The posterior probability of the band");

    @Override
    public Description<Task> describe() {
        return PriorFit.describe(Description.of(
                        Task.class, "diw-fit", "DeJong-Ingram-Whiteman fit: the prior's mass within a VAR's posterior"))
                .withOptions(ESTIMATOR, LEVEL)
                .withEquations("""
                        fit is the share of prior draws whose moment lies in the VAR's central posterior interval
                        CIC = fit / level, and z = the gap between the two means / the posterior s.d.""")
                .withLiterature(
                        "DeJong, Ingram and Whiteman (1996), Journal of Business and Economic Statistics",
                        "DeJong and Dave (2011), Structural Macroeconometrics, section 11.6");
    }

    @Override
    public Task create(Options options, Context context) {
        double level = options.get(LEVEL);
        ToDoubleFunction<Overlap> lower = one -> Quantiles.of(one.data(), (1 - level) / 2);
        ToDoubleFunction<Overlap> upper = one -> Quantiles.of(one.data(), (1 + level) / 2);
        ToDoubleFunction<Overlap> fit = one -> one.share(lower.applyAsDouble(one), upper.applyAsDouble(one));
        return new PriorFit(
                options,
                context,
                new Reference(options, context, options.get(ESTIMATOR)),
                moments -> Overlap.report(
                        moments,
                        Table.of("fit", "DeJong, Ingram and Whiteman's measure of fit")
                                .withNote("The fit is the share of the model's draws in the posterior's central band;"
                                        + " cic is that over the band's probability, " + level + ". z is the model's"
                                        + " mean less the posterior's, in posterior standard deviations."),
                        List.of(
                                Map.entry("lower", lower),
                                Map.entry("upper", upper),
                                Map.entry("fit", fit),
                                Map.entry("cic", one -> fit.applyAsDouble(one) / level),
                                Map.entry(
                                        "z",
                                        one -> (Summary.mean(one.model()) - Summary.mean(one.data()))
                                                / Summary.deviation(one.data())))));
    }
}
