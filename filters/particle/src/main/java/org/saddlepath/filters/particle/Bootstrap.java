package org.saddlepath.filters.particle;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.filter.Filter;

/** The bootstrap particle filter: shocks are drawn without regard to the data, which then weight them. */
public final class Bootstrap implements Method<Filter> {
    @Override
    public Description<Filter> describe() {
        return ParticleFilter.describe("bootstrap", "Particle filter that draws shocks blindly, then weights them")
                .withEquations("""
                        Each particle moves by s = f(s(-1), e), with e from the shocks' own distribution
                        Its weight w is multiplied by p(y | s), and the period's likelihood is Σ w p(y | s) / Σ w""")
                .withLiterature(
                        "Gordon, Salmond and Smith (1993), IEE Proceedings F",
                        "Fernández-Villaverde and Rubio-Ramírez (2007), Review of Economic Studies");
    }

    @Override
    public Filter create(Options options, Context context) {
        return new ParticleFilter(BlindProposal::new, false, options, context);
    }
}
