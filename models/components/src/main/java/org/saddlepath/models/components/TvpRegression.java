package org.saddlepath.models.components;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.model.Model;
import org.saddlepath.numerics.internal.parameters.ParameterChoices;
import org.saddlepath.numerics.internal.parameters.Series;

/** A regression with time-varying parameters. */
public final class TvpRegression implements Method<Model> {
    @Override
    public Description<Model> describe() {
        return Description.of(Model.class, "tvp-regression", "A regression whose coefficients are random walks")
                .withOptions(Series.CHOICE, Design.REGRESSORS, Design.OWN_LAGS, Design.CONSTANT)
                .withOptions(ParameterChoices.options())
                .withEquations("""
                        y = x'b + e and b = b(-1) + v, with independent steps v and a diffuse start""")
                .withLiterature(
                        "Hamilton (1994), Time Series Analysis, section 13.8",
                        "DeJong and Dave (2011), Structural Macroeconometrics, section 8.5.1");
    }

    @Override
    public Model create(Options options, Context context) {
        VaryingModel.Shape shape = new VaryingModel.Shape(
                data -> Design.ofOne(options, data).forDiffuseFilter(),
                VaryingModel.Drift.EACH,
                new ParameterChoices(options, context),
                context);
        return new NeedsData(options.location(), shape::of);
    }
}
