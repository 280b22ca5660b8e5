package org.saddlepath.estimators.samplers;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Sampler;

/** Importance sampling from a t distribution that starts at the mode and is refitted, or from the prior. */
public final class Importance implements Method<Sampler> {
    static final Option<Integer> DRAWS = Lengths.draws(20_000);
    static final Option<Boolean> ANTITHETIC =
            Option.of("antithetic", OptionType.flag(), false, "draws proposals in mirrored pairs");
    private static final Option<String> PROPOSAL = Option.of(
            "proposal",
            OptionType.oneOf("t", "prior"),
            "t",
            "a tailored t distribution, or the prior, which needs no mode");
    private static final Option<Integer> REFITS = Option.of(
            "refits", OptionType.integer(0, 1000), 4, "rounds that refit the t to the weighted moments of its draws");

    @Override
    public Description<Sampler> describe() {
        return Description.of(Sampler.class, "importance", "Importance sampling from a tailored t, or from the prior")
                .withOptions(DRAWS, Lengths.CHAINS, PROPOSAL, Tailoring.DF, REFITS, ANTITHETIC)
                .withEquations("""
                        θ is drawn from q, with the weight w = likelihood × prior / q
                        E g(θ) = Σ w g(θ) / Σ w, and the marginal likelihood is the mean of w""")
                .withLiterature("Kloek and van Dijk (1978), Econometrica", "Geweke (1989), Econometrica");
    }

    @Override
    public Sampler create(Options options, Context context) {
        boolean fromPrior = options.get(PROPOSAL).equals("prior");
        if (fromPrior && (options.isGiven(REFITS) || options.isGiven(Tailoring.DF))) {
            throw new InputException(
                    options.location(PROPOSAL), "'df' and 'refits' shape a t proposal. Remove them to use the prior.");
        }
        return (posterior, chains, seed) -> {
            Session session = new Session(posterior, chains, seed, context);
            Proposal proposal = fromPrior
                    ? Proposal.FromPrior.of(session)
                    : new Proposal.Tailored(Tailoring.refit(
                            session, new Start(session).shape(options.get(Tailoring.DF)), options.get(REFITS)));
            return Weighing.run(
                    session, proposal, options.get(ANTITHETIC), options.get(Lengths.CHAINS), options.get(DRAWS));
        };
    }
}
