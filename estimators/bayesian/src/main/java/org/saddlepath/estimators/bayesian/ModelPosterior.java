package org.saddlepath.estimators.bayesian;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Context;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Prior;
import org.saddlepath.numerics.estimation.Criterion;
import org.saddlepath.numerics.estimation.Peak;

/** A problem as a sampler sees it. The mode is searched for when it is first wanted. */
final class ModelPosterior implements Posterior {
    /** The interquartile range of a Normal distribution, in standard deviations. */
    private static final double NORMAL_QUARTILES = 1.349;

    private final Criterion criterion;
    private final Optional<Optimizer> optimizer;
    private final Context context;
    private @Nullable Peak peak;

    ModelPosterior(Criterion criterion, Optional<Optimizer> optimizer, Context context) {
        this.criterion = criterion;
        this.optimizer = optimizer;
        this.context = context;
    }

    @Override
    public List<EstimatedParameter> parameters() {
        return criterion.parameters();
    }

    @Override
    public Mode mode() {
        double[] spreads =
                parameters().stream().mapToDouble(ModelPosterior::priorSpread).toArray();
        return new Mode(peak().point().clone(), peak().curvature().proposalCovariance(spreads));
    }

    @Override
    public Density open() {
        return criterion.density();
    }

    synchronized Peak peak() {
        if (peak == null) {
            peak = Peak.find(criterion, optimizer, context);
            peak.curvature().warnings(criterion.names(), "posterior").forEach(context.monitor()::warn);
        }
        return peak;
    }

    synchronized Optional<Peak> peakIfFound() {
        return Optional.ofNullable(peak);
    }

    /** Finite even where the prior's standard deviation is not. */
    private static double priorSpread(EstimatedParameter parameter) {
        Prior prior = parameter.prior().orElseThrow();
        double quartiles = prior.quantile(0.75) - prior.quantile(0.25);
        return Math.min(quartiles, parameter.upper() - parameter.lower()) / NORMAL_QUARTILES;
    }
}
