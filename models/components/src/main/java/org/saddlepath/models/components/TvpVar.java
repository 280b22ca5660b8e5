package org.saddlepath.models.components;

import java.util.List;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.model.Model;
import org.saddlepath.numerics.internal.parameters.ParameterChoices;

/** A VAR with time-varying parameters. */
public final class TvpVar implements Method<Model> {
    private static final Option<Integer> LAGS = Option.of("lags", OptionType.integer(1, 100), 1, "The number of lags.");
    private static final Option<VaryingModel.Drift> DRIFT = Option.of(
            "drift",
            OptionType.oneOf(VaryingModel.Drift.class),
            "common",
            "One rate of drift for the constants and one for the lags, or a variance for each coefficient.");

    @Override
    public Description<Model> describe() {
        return Description.of(Model.class, "tvp-var", "A VAR in all the series whose coefficients are random walks")
                .withOptions(LAGS, Design.CONSTANT, DRIFT)
                .withOptions(ParameterChoices.options())
                .withEquations("""
                        y = c + A₁ y(-1) + … + Aₚ y(-p) + e, with Var e constant
                        The elements of c and the A are independent random walks from a diffuse start""")
                .withLiterature(
                        "Cogley and Sargent (2001), NBER Macroeconomics Annual",
                        "DeJong and Dave (2011), Structural Macroeconometrics, section 8.5.1");
    }

    @Override
    public Model create(Options options, Context context) {
        VaryingModel.Shape shape = new VaryingModel.Shape(
                data -> Design.of(data, data.names(), options.get(Design.CONSTANT), options.get(LAGS), List.of())
                        .forDiffuseFilter(),
                options.get(DRIFT),
                new ParameterChoices(options, context),
                context);
        return new NeedsData(options.location(), shape::of);
    }
}
