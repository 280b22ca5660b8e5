package org.saddlepath.data.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.solving.Divergence;
import org.saddlepath.numerics.random.RandomStream;

/** Samples from a solved model that look like the data: the same names, dates and missing values. */
final class ArtificialSamples {
    private final Solution solution;
    private final Matrix shockFactor;
    private final Dataset data;
    private final int[] variables;
    private final int burnIn;

    /** {@code counterparts} names the model's variable for each series of {@code data}. */
    ArtificialSamples(Solution solution, Dataset data, Map<String, String> counterparts, int burnIn) {
        this.solution = solution;
        this.data = data;
        this.burnIn = burnIn;
        shockFactor = Decompositions.semidefiniteCholesky(solution.shockCovariance())
                .orElseThrow(() -> new NoAnswerException("The shocks' covariance is not positive semidefinite."));
        variables = data.names().stream()
                .mapToInt(name -> solution.variables().names().indexOf(counterparts.get(name)))
                .toArray();
    }

    Dataset draw(Seed seed) {
        RandomStream random = new RandomStream(seed);
        List<double[]> series = new ArrayList<>();
        Arrays.stream(variables).forEach(variable -> series.add(new double[data.periods()]));
        double[] state = solution.state(solution.steadyState().values());
        double[] next = new double[state.length];
        double[] levels = new double[solution.variables().size()];
        Divergence divergence = new Divergence(solution, state.length);
        boolean exploded = false;
        for (int t = -burnIn; t < data.periods(); t++) {
            solution.step(state, Dense.times(shockFactor, random.normals(shockFactor.columns())), next, levels);
            System.arraycopy(next, 0, state, 0, state.length);
            exploded |= divergence.explodes(state);
            for (int j = 0; t >= 0 && j < variables.length; j++) {
                if (exploded || !Double.isFinite(levels[variables[j]])) {
                    throw new NoAnswerException("A simulation of '"
                            + data.names().get(j) + "' diverged. Use smaller shocks, or a pruned or linear solution.");
                }
                series.get(j)[t] = Double.isNaN(data.get(t, j)) ? Double.NaN : levels[variables[j]];
            }
        }
        return new Dataset(data.dates(), data.names(), series);
    }
}
