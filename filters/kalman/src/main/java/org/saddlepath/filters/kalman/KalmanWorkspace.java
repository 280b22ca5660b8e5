package org.saddlepath.filters.kalman;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.HiddenPaths;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.Smoothed;
import org.saddlepath.api.filter.StateSpace;

/** Chooses the start and the recursion for each state space, and keeps their buffers between calls. */
final class KalmanWorkspace implements Filter.Workspace {
    private record Buffers(JointForm form, StateStart start, Riccati riccati, Chandrasekhar chandrasekhar) {
        Buffers(JointForm form) {
            this(form, new StateStart(form), new Riccati(form), new Chandrasekhar(form));
        }
    }

    private final Observations observations;
    private final Optional<StartKind> chosenStart;
    private final int presample;
    private final boolean chandrasekhar;
    private @Nullable Buffers buffers;

    KalmanWorkspace(Dataset data, Optional<StartKind> chosenStart, int presample, boolean chandrasekhar) {
        this.observations = new Observations(data);
        this.chosenStart = chosenStart;
        this.presample = presample;
        this.chandrasekhar = chandrasekhar;
    }

    @Override
    public Outcome<Likelihood> likelihood(StateSpace given, Seed seed) {
        LinearStateSpace space = linear(given);
        return prepare(space).flatMap(ready -> {
            double[] terms = new double[observations.periods()];
            boolean fast = chandrasekhar
                    && ready.start().isStationary()
                    && space.isTimeInvariant()
                    && observations.isComplete()
                    && ready.chandrasekhar().run(ready.start(), observations, terms);
            Outcome<double[]> filtered = fast
                    ? Outcome.of(terms)
                    : ready.riccati().run(space, ready.start(), observations, Riccati.Trace.NONE);
            return filtered.flatMap(this::summed);
        });
    }

    @Override
    public Outcome<Smoothed> smooth(StateSpace given, Seed seed) {
        return smoother(linear(given)).flatMap(smoother -> smoother.smooth(observations));
    }

    @Override
    public Outcome<HiddenPaths> draw(StateSpace given, Seed seed) {
        LinearStateSpace space = linear(given);
        return prepare(space)
                .flatMap(ready -> new SimulationSmoother(space, ready.form(), ready.start())
                        .draw(smoother(space, ready), observations, seed));
    }

    private Outcome<Smoother> smoother(LinearStateSpace space) {
        return prepare(space).map(ready -> smoother(space, ready));
    }

    private static Smoother smoother(LinearStateSpace space, Buffers ready) {
        return new Smoother(space, ready.form(), ready.start(), ready.riccati());
    }

    private Outcome<Buffers> prepare(LinearStateSpace space) {
        observations.centre(space);
        int[] states = JointForm.statesOf(space);
        Buffers ready = buffers;
        if (ready == null || !ready.form().fits(states, space.system(0))) {
            ready = new Buffers(new JointForm(states, space.system(0)));
            buffers = ready;
        }
        Buffers found = ready;
        found.form().load(space.system(0));
        return found.start().set(space, chosenStart).map(start -> found);
    }

    private Outcome<Likelihood> summed(double[] terms) {
        Arrays.fill(terms, 0, presample, 0);
        Likelihood likelihood = new Likelihood(terms);
        return Double.isFinite(likelihood.total())
                ? Outcome.of(likelihood)
                : Outcome.rejected(
                        "likelihood not finite",
                        () -> "The Kalman filter's likelihood is not a finite number. Check the state space and the"
                                + " data for extreme values.");
    }

    private static LinearStateSpace linear(StateSpace space) {
        return space.linear()
                .orElseThrow(() -> new InputException(
                        "The Kalman filter needs a linear model. Use a first-order solver, or a nonlinear filter."));
    }
}
