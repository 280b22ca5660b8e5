package org.saddlepath.models.nonlinear;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;

/**
 * A nonlinear state space as it is written. Every map keeps its order.
 *
 * @param initial by state, as it is named in period 0: {@code s}, or for a longer lag {@code s(-1)}
 */
record Text(
        Map<String, Setting> definitions,
        Map<String, Setting> transition,
        Map<String, Setting> measurement,
        Map<String, Draw> shocks,
        Map<String, Draw> errors,
        Map<String, Initial> initial,
        List<String> regressors) {

    /** A standard Normal number, or with degrees of freedom a standard Student-t. */
    record Draw(Optional<Setting> degrees, Location location) {
        static final Draw NORMAL = new Draw(Optional.empty(), Location.NONE);
    }

    /** A Normal distribution. */
    record Initial(Setting mean, Setting deviation) {}
}
