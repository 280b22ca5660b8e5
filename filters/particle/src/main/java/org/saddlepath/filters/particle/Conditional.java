package org.saddlepath.filters.particle;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.filter.Filter;

/**
 * The conditionally optimal particle filter: each particle draws its shocks given the period's data. That distribution
 * is exact where the observables are linear in the shocks, and otherwise comes from the particle's own linearisation.
 */
public final class Conditional implements Method<Filter> {
    @Override
    public Description<Filter> describe() {
        return ParticleFilter.describe("conditional", "Particle filter that draws shocks given the period's data")
                .withOptions(GuidedProposal.LINEARISATIONS)
                .withEquations("""
                        e is drawn from q, which is p(e | s(-1), y) with the observables linearised in e
                        The weight is multiplied by p(y | s(-1), e) p(e) / q(e)""")
                .withLiterature("Doucet, Godsill and Andrieu (2000), Statistics and Computing");
    }

    @Override
    public Filter create(Options options, Context context) {
        int steps = options.get(GuidedProposal.LINEARISATIONS);
        return new ParticleFilter(
                (motion, capacity) -> new GuidedProposal(motion, capacity, steps), false, options, context);
    }
}
