package org.saddlepath.data.transforms;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Transform;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** The residual of y(t) on 1, y(t-h), ..., y(t-h-p+1), dated t. */
public final class Hamilton implements Method<Transform> {
    private static final Option<Integer> HORIZON =
            Option.optional("h", OptionType.integer(1, 10_000), "The horizon; 2 years unless given");
    private static final Option<Integer> LAGS =
            Option.optional("p", OptionType.integer(1, 400), "The number of regressors; 1 year unless given");

    @Override
    public Description<Transform> describe() {
        return Description.of(
                        Transform.class, "hamilton", "The cycle of Hamilton's regression filter: hamilton(x, h, p)")
                .withOptions(HORIZON, LAGS)
                .withEquations("The residual of x on a constant and x(-h) … x(-h - p + 1)")
                .withLiterature("Hamilton (2018), Review of Economics and Statistics");
    }

    @Override
    public Transform create(Options options, Context context) {
        return (series, dates) -> {
            int h = options.find(HORIZON).orElseGet(() -> 2 * Defaults.perYear(dates, HORIZON));
            int p = options.find(LAGS).orElseGet(() -> Defaults.perYear(dates, LAGS));
            LinearFit fit = LinearFit.onLags(series.get(0), h, h + p - 1);
            if (!fit.exists()) {
                throw new InputException("It needs at least " + (h + 2 * p + 1) + " consecutive observations.");
            }
            return fit.residuals();
        };
    }
}
