package org.saddlepath.filters.kalman;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.api.model.Variables;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;
import org.saddlepath.plugins.testkit.Bench;

/** Random state spaces and data. */
final class Systems {
    private Systems() {}

    static Filter.Workspace kalman(Dataset data, Map<String, Object> options) {
        Map<String, Object> choice = new HashMap<>(options);
        choice.put("name", "kalman");
        return new Bench().context().create(Filter.class, choice).open(data);
    }

    static Matrix normals(int rows, int columns, RandomStream random) {
        return Matrix.wrap(rows, columns, random.normals(rows * columns));
    }

    /** Stable, with drift, a last variable that is no state, and errors correlated with each other and the shocks. */
    static LinearSystem random(int variables, int shocks, int observables, long seed) {
        RandomStream random = new RandomStream(new Seed(seed));
        Matrix full = normals(variables, variables, random);
        int sources = shocks + observables;
        Matrix noise = Dense.sandwich(normals(sources, sources + 2, random), Matrix.identity(sources + 2));
        return new LinearSystem(
                random.normals(variables),
                Matrix.of(
                        variables,
                        variables,
                        (i, j) -> j == variables - 1 ? 0 : 0.9 * Math.tanh(2 * full.get(i, j)) / variables),
                normals(variables, shocks, random),
                Dense.part(noise, 0, 0, shocks, shocks),
                normals(observables, variables, random),
                Dense.part(noise, shocks, shocks, observables, observables),
                Dense.part(noise, 0, shocks, shocks, observables));
    }

    static LinearStateSpace space(LinearSystem system) {
        return LinearStateSpace.of(
                Variables.of(names("x", system.drift().length)),
                names("e", system.impact().columns()),
                system);
    }

    static Dataset data(int periods, int observables, double missingShare, long seed) {
        RandomStream random = new RandomStream(new Seed(seed).derive("data"));
        List<double[]> series = new ArrayList<>();
        for (int i = 0; i < observables; i++) {
            series.add(IntStream.range(0, periods)
                    .mapToDouble(t -> random.nextDouble() < missingShare ? Double.NaN : 2 * random.nextGaussian())
                    .toArray());
        }
        return new Dataset(Dates.numbered(periods), names("y", observables), series);
    }

    static List<String> names(String stem, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> stem + i).toList();
    }
}
