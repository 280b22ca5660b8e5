package org.saddlepath.estimators.bayesian;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;

/**
 * What an estimation has cost.
 *
 * @param evaluations of the likelihood, by the sampler
 * @param rejections the points that the model rejected, by reason
 */
record Effort(double seconds, long evaluations, Map<String, Long> rejections) implements Serializable {
    static final Effort NONE = new Effort(0, 0, Map.of());

    Effort plus(Effort other) {
        Map<String, Long> both = new TreeMap<>(rejections);
        other.rejections.forEach((reason, count) -> both.merge(reason, count, Long::sum));
        return new Effort(seconds + other.seconds, evaluations + other.evaluations, both);
    }

    Result report() {
        Result.Builder result = Result.builder().put("rejections", rejections);
        if (!rejections.isEmpty()) {
            result.table(Table.of("rejections", "Parameter values that the sampler proposed and the model rejected")
                    .with("reason", List.copyOf(rejections.keySet()))
                    .with(
                            "count",
                            rejections.values().stream()
                                    .mapToDouble(Long::doubleValue)
                                    .toArray())
                    .withNote("Such values count as having zero likelihood."));
        }
        return result.build();
    }
}
