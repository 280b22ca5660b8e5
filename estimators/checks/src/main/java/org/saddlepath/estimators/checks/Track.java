package org.saddlepath.estimators.checks;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One forecaster's record: for each origin, the paths that it forecast by series; none where it failed. */
record Track(List<Map<String, double[]>> paths, List<Remark> failures, List<Remark> warnings) implements Serializable {
    /** What went wrong, or was warned of, at an origin. */
    record Remark(int origin, String message) implements Serializable {}

    /** The forecast from each origin, {@code ahead} periods on; NaN where there is none. */
    double[] forecasts(String name, int ahead) {
        return paths.stream()
                .mapToDouble(made -> Optional.ofNullable(made.get(name))
                        .map(path -> path[ahead - 1])
                        .orElse(Double.NaN))
                .toArray();
    }
}
