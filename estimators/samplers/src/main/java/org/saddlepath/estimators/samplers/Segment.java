package org.saddlepath.estimators.samplers;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of one chain, and the state after it. It is a function of its arguments alone, so it may run anywhere; and
 * two stretches give exactly the draws of one long one, so it does not matter where a chain is cut.
 */
record Segment(double[] state, List<Point> draws) implements Serializable {
    static Segment of(Walker.Rule rule, int chain, double[] state, long from, long to, Target target) {
        Walker walker = rule.start(chain, state);
        List<Point> draws = new ArrayList<>();
        for (long number = from; number < to; number++) {
            draws.add(walker.next(number, target));
        }
        return new Segment(walker.state(), draws);
    }
}
