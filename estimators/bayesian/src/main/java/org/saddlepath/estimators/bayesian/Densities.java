package org.saddlepath.estimators.bayesian;

import java.io.Serializable;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.numerics.estimation.Criterion;

/** Lends a density to each unit of a sampler's work, in whichever process that runs, and counts what the unit costs. */
final class Densities implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What a unit returned, with its evaluations and rejections. */
    record Counted<T>(T value, Effort effort) implements Serializable {}

    private final Problem problem;
    private final transient Queue<Tally> idle = new ConcurrentLinkedQueue<>();

    Densities(Problem problem) {
        this.problem = problem;
    }

    <T> Counted<T> run(Posterior.Work<T> work, int unit) {
        Tally spare = idle.poll();
        Tally tally = spare == null ? new Tally(problem) : spare;
        Counted<T> done = new Counted<>(work.on(unit, tally), tally.take());
        idle.add(tally);
        return done;
    }

    /** In another process, no density is open yet. */
    private Object readResolve() {
        return new Densities(problem);
    }

    /** A density that counts. Any thread may take the counts. */
    static final class Tally implements Posterior.Density {
        private final Posterior.Density density;
        private final Map<String, Long> rejections = new TreeMap<>();
        private long evaluations;

        Tally(Problem problem) {
            density = Criterion.posterior(problem, new Seed(0))
                    .density(reason -> rejections.merge(reason, 1L, Long::sum));
        }

        @Override
        public double logPrior(double[] point) {
            return density.logPrior(point);
        }

        @Override
        public synchronized double logLikelihood(double[] point, Seed seed) {
            evaluations++;
            return density.logLikelihood(point, seed);
        }

        /** The counts since the last call. */
        synchronized Effort take() {
            Effort effort = new Effort(0, evaluations, new TreeMap<>(rejections));
            evaluations = 0;
            rejections.clear();
            return effort;
        }
    }
}
