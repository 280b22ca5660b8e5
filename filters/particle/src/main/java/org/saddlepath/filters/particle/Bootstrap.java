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
        return ParticleFilter.describe("bootstrap", "Particle filter that draws shocks blindly, then weights them");
    }

    @Override
    public Filter create(Options options, Context context) {
        return new ParticleFilter(BlindProposal::new, false, options, context);
    }
}
