package org.saddlepath.estimators.ml;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.estimation.Criterion;
import org.saddlepath.numerics.estimation.Curvature;
import org.saddlepath.numerics.estimation.Peak;

/** Maximum likelihood within bounds, with standard errors from the inverse of minus the Hessian. */
public final class MaximumLikelihood implements Method<Estimator> {
    @Override
    public Description<Estimator> describe() {
        return Description.of(Estimator.class, "ml", "Maximum likelihood within bounds, with Hessian standard errors")
                .withOptions(Peak.OPTIMIZER)
                .withNeeds(Need.LIKELIHOOD, Need.ESTIMATED_PARAMETERS);
    }

    @Override
    public Estimator create(Options options, Context context) {
        return problem -> {
            Criterion criterion = Criterion.likelihood(problem, context.seed().derive("likelihood"));
            Peak peak = Peak.find(criterion, options.get(Peak.OPTIMIZER), context);
            peak.requireConvergence(criterion);
            peak.curvature().warnings(criterion.names(), "likelihood").forEach(context.monitor()::warn);
            return new Estimate(
                    criterion.names(),
                    peak.point(),
                    Optional.of(peak.curvature().covariance()),
                    List.of(),
                    report(criterion, peak));
        };
    }

    private static Result report(Criterion criterion, Peak peak) {
        List<String> names = criterion.names();
        Curvature curvature = peak.curvature();
        double[] errors = curvature.standardErrors();
        Result.Builder result = Result.builder().put("loglik", peak.value());
        for (int i = 0; i < names.size(); i++) {
            result.put(List.of("parameters", names.get(i), "estimate"), peak.point()[i])
                    .put(List.of("parameters", names.get(i), "se"), errors[i])
                    .put(List.of("parameters", names.get(i), "on_bound"), curvature.isAtEdge(i));
        }
        Table table = Table.of("parameters", peak.searched() ? "Maximum likelihood estimates" : "At the initial values")
                .with("parameter", names)
                .with(
                        "start",
                        criterion.parameters().stream()
                                .mapToDouble(EstimatedParameter::initial)
                                .toArray())
                .with("estimate", peak.point())
                .with("s.e.", errors)
                .withNote("Standard errors are from the Hessian.");
        List<String> remarks = IntStream.range(0, names.size())
                .mapToObj(i -> curvature.isAtEdge(i) ? "on a bound" : curvature.isFlat(i) ? "flat" : "")
                .toList();
        return result.put("covariance", curvature.covariance())
                .table(remarks.stream().allMatch(String::isEmpty) ? table : table.with("remark", remarks))
                .table(Table.of("fit", "Fit")
                        .with("measure", List.of("log-likelihood"))
                        .with("value", new double[] {peak.value()}))
                .include(peak.report())
                .include(criterion.rejections())
                .build();
    }
}
