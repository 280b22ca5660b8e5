package org.saddlepath.filters.kalman;

import java.util.Optional;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.filter.Filter;

/** The Kalman filter: the exact likelihood and smoother of a linear Gaussian state space. */
public final class Kalman implements Method<Filter> {
    private static final Option<StartKind> START = Option.of(
            "start",
            OptionType.oneOf(StartKind.class),
            "stationary",
            "the stationary distribution; exact diffuse for unit roots; or wide, variance 10 as Dynare's lik_init=2."
                    + " If this is not set, a model may bring its own start");
    private static final Option<Integer> PRESAMPLE = Option.of(
            "presample", OptionType.integer(0), 0, "periods that are filtered but left out of the likelihood");
    private static final Option<Recursion> RECURSION = Option.of(
            "recursion",
            OptionType.oneOf(Recursion.class),
            "inversion",
            "the first to try, fastest first. Where one does not apply the next is taken; the likelihood is the same");

    @Override
    public Description<Filter> describe() {
        return Description.of(Filter.class, "kalman", "Exact likelihood and smoother of a linear Gaussian state space")
                .withOptions(START, PRESAMPLE, RECURSION)
                .withNeeds(Need.LINEAR_SOLUTION)
                .withEquations("""
                        x = c + T x(-1) + R e and y = Z x + u, with Var e = Q and Var u = H
                        Given x ~ N(a, P), the prediction error v = y - Z a has the variance F = Z P Z' + H
                        The data move a to a + P Z' F⁻¹ v, and P to P - P Z' F⁻¹ Z P
                        log L = -½ Σ (p ln 2π + ln det F + v' F⁻¹ v), for p observables""")
                .withLiterature(
                        "Kalman (1960), Journal of Basic Engineering",
                        "Durbin and Koopman (2012), Time Series Analysis by State Space Methods",
                        "Herbst (2015), Computational Economics");
    }

    @Override
    public Filter create(Options options, Context context) {
        Optional<StartKind> start = options.isGiven(START) ? options.find(START) : Optional.empty();
        int presample = options.get(PRESAMPLE);
        return observations -> {
            if (presample >= observations.periods()) {
                throw new InputException(
                        options.location(PRESAMPLE),
                        "A presample of " + presample + " leaves none of the " + observations.periods()
                                + " periods for the likelihood. Shorten it, or lengthen the sample.");
            }
            return new KalmanWorkspace(observations, start, presample, options.get(RECURSION));
        };
    }
}
