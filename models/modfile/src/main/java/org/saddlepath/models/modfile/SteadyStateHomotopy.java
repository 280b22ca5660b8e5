package org.saddlepath.models.modfile;

import java.util.List;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.models.modfile.Assembly.Reading;
import org.saddlepath.models.modfile.Calibration.Leg;
import org.saddlepath.models.modfile.matlab.Value;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.numerics.internal.solving.Homotopy;

/**
 * The homotopy of {@code steady}. It moves the parameters and shocks of {@code homotopy_setup} to their final values,
 * which they keep, and each steady state on the way is the guess for the next.
 */
final class SteadyStateHomotopy {
    static final Set<String> OPTIONS = Keywords.words("homotopy_mode homotopy_steps homotopy_force_continue");

    /** Each step compiles the model anew. A step that fails is split anyway. */
    private static final int MOST_STEPS = 200;

    private final Session session;

    SteadyStateHomotopy(Session session) {
        this.session = session;
    }

    /** Where the way is blocked, the search at the final values starts from the last steady state that was found. */
    void follow(Command command, CommandOptions options) {
        List<Leg> written = session.calibration().homotopy;
        int mode = options.count("homotopy_mode", 0);
        if (mode > 3 || mode > 0 && written.isEmpty()) {
            throw new InputException("homotopy_mode must be 1, 2 or 3, and needs a homotopy_setup block before it.");
        }
        if (mode == 0) {
            if (!written.isEmpty()) {
                session.warn(
                        command.location(),
                        "as in Dynare, homotopy_setup has no effect on this steady state,"
                                + " since homotopy_mode is not set. Write steady(homotopy_mode=1) to use its values.");
            }
            return;
        }
        session.settle();
        List<Leg> legs = written.stream().map(this::started).toList();
        // Mode 1 moves all at once, mode 2 one after another, and mode 3 tries the whole way first.
        List<List<Leg>> stages = mode == 2 ? legs.stream().map(List::of).toList() : List.of(legs);
        int steps = mode == 3 ? 1 : Math.max(1, Math.min(MOST_STEPS, options.count("homotopy_steps", 1)));
        boolean open = solves(legs, 0);
        for (List<Leg> stage : stages) {
            for (int step = 0; open && step < steps; step++) {
                int done = step;
                open = Homotopy.reach(share -> solves(stage, (done + share) / steps)) == 1;
            }
        }
        move(legs, 1);
        if (!open) {
            session.warn(
                    command.location(),
                    "the homotopy lost the steady state before its final values. They are"
                            + " used all the same, and the search starts from the last steady state that was found.");
        }
    }

    private Leg started(Leg leg) {
        if (!Double.isNaN(leg.from())) {
            return leg;
        }
        Calibration calibration = session.calibration();
        Traced standing = session.structure.is(leg.name(), Kind.PARAMETER)
                ? calibration.parameter(leg.name())
                : calibration.initial.getOrDefault(leg.name(), Traced.of(Value.of(0)));
        double from = Calibration.known(standing, "The homotopy of '" + leg.name() + "'", leg.location());
        if (Double.isNaN(from)) {
            throw new InputException(
                    leg.location(), "'" + leg.name() + "' has no value from which to start. Give one in this row.");
        }
        return new Leg(leg.name(), from, leg.to(), leg.location());
    }

    private boolean solves(List<Leg> legs, double share) {
        move(legs, share);
        EquilibriumModel model = session.model(Reading.of(false, false));
        if (!(model.open().steadyState(model.parameterValues()) instanceof Outcome.Accepted<SteadyState> found)) {
            return false;
        }
        session.adopt(model, found.value(), true);
        return true;
    }

    private void move(List<Leg> legs, double share) {
        for (Leg leg : legs) {
            Traced value = Traced.of(Value.of(share == 1 ? leg.to() : leg.from() + share * (leg.to() - leg.from())));
            if (session.structure.is(leg.name(), Kind.PARAMETER)) {
                session.setParameter(leg.name(), value, leg.location());
            } else {
                session.change().initial.put(leg.name(), value);
            }
        }
    }
}
