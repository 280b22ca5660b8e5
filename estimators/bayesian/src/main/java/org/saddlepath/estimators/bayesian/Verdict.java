package org.saddlepath.estimators.bayesian;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.result.Result;

/** The reasons, if any, why draws are not yet a posterior. */
record Verdict(List<String> faults) {
    private static final double LARGEST_RHAT = 1.05;
    private static final double LEAST_ESS = 100;

    /** A sampler may add faults of its own, such as uneven weights. */
    static Verdict of(List<String> names, List<Marginal> marginals, Result fromSampler) {
        List<String> faults = new ArrayList<>();
        add(faults, "R-hat is above 1.05", names, marginals, found -> !(found.rhat() <= LARGEST_RHAT));
        add(faults, "ESS is below 100", names, marginals, found -> !(found.ess() >= LEAST_ESS));
        add(
                faults,
                "tail ESS is below 100",
                names,
                marginals,
                found -> found.ess() >= LEAST_ESS && !(found.tailEss() >= LEAST_ESS));
        if (fromSampler.find("sampler", "faults").orElse(null) instanceof List<?> own) {
            own.forEach(fault -> faults.add(fault.toString()));
        }
        return new Verdict(faults);
    }

    boolean converged() {
        return faults.isEmpty();
    }

    /** So that the verdict travels with a table that is copied out of the report. */
    String title(String plain) {
        return converged() ? plain : plain + " (NOT CONVERGED)";
    }

    void announce(Monitor monitor) {
        if (!converged()) {
            monitor.warn("THE SAMPLER HAS NOT CONVERGED: " + String.join("; ", faults)
                    + ". Do not report these posteriors; take more draws.");
        }
    }

    private static void add(
            List<String> faults,
            String fault,
            List<String> names,
            List<Marginal> marginals,
            Predicate<Convergence> test) {
        List<String> failing = IntStream.range(0, marginals.size())
                .filter(i -> test.test(marginals.get(i).convergence()))
                .mapToObj(names::get)
                .toList();
        if (!failing.isEmpty()) {
            faults.add(fault + " for " + String.join(", ", failing));
        }
    }
}
