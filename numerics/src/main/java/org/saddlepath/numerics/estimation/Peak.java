package org.saddlepath.numerics.estimation;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.Context;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.api.result.Result;

/** Where a search on a criterion ended, and the curvature there. Without an optimiser, that is the start. */
public record Peak(Optimizer.Optimum optimum, boolean searched, Curvature curvature) {
    /** The option by which an estimator lets a study choose its optimiser. */
    public static final Option<Optional<Optimizer>> OPTIMIZER = Option.of(
            "optimizer",
            OptionType.method(Optimizer.class).orNone(),
            "bfgs",
            "searches for the maximum; none stays at the initial values");

    /** Searches from the initial values. Check {@link #requireConvergence} before using the point as an estimate. */
    public static Peak find(Criterion criterion, Optional<Optimizer> optimizer, Context context) {
        double[] start = criterion.start();
        Optimizer.Optimum optimum = optimizer
                .map(chosen -> chosen.maximize(criterion, start))
                .orElseGet(() -> new Optimizer.Optimum(start, criterion.open().applyAsDouble(start), false, 1));
        return new Peak(optimum, optimizer.isPresent(), Curvature.at(criterion, optimum.point(), context.executor()));
    }

    public double[] point() {
        return optimum.point();
    }

    public double value() {
        return optimum.value();
    }

    /** Whether a search ran and gave up. */
    public boolean hasFailed() {
        return searched && !optimum.converged();
    }

    /** Refuses a failed search, giving its last point so that the work is not lost. */
    public void requireConvergence(Criterion criterion) {
        if (hasFailed()) {
            StringBuilder last = new StringBuilder();
            for (int i = 0; i < point().length; i++) {
                last.append(String.format(
                        Locale.ROOT,
                        "%s\"%s\": %.8g",
                        i == 0 ? "" : ", ",
                        criterion.names().get(i),
                        point()[i]));
            }
            throw new NoAnswerException(String.format(
                    Locale.ROOT,
                    "The optimiser did not converge: it stopped at %.6f after %d evaluations. Allow it more iterations,"
                            + " try another 'optimizer', or go on from its last point, with model.parameters: {%s}",
                    value(),
                    optimum.evaluations(),
                    last));
        }
    }

    /** The search and the Hessian, under {@code optimizer} and {@code hessian}. */
    public Result report() {
        return Result.builder()
                .put("optimizer", Map.of("converged", optimum.converged()))
                .put("optimizer", Map.of("evaluations", optimum.evaluations()))
                .put("hessian", Map.of("positive_definite", curvature.isPositiveDefinite()))
                .build();
    }
}
