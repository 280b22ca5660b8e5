package org.saddlepath.benchmarks.agreement;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.saddlepath.benchmarks.agreement.Dynare.Recording;
import org.saddlepath.benchmarks.agreement.Saddlepath.Outcome;
import org.saddlepath.benchmarks.agreement.Saddlepath.Step;
import org.saddlepath.benchmarks.agreement.Snapshot.Array;

/** Pairs the commands of the two runs of a file, the n-th of a name with the n-th, and compares their results. */
final class Comparison {
    private Comparison() {}

    static List<Difference> of(Outcome ours, Recording theirs) {
        Differences found = new Differences();
        for (Command command : Command.values()) {
            if (command != Command.RESID) {
                pair(command, ours, theirs, found);
            }
        }
        if (ours.failure().isPresent()
                && theirs.failure().isEmpty()
                && theirs.commands().stream().allMatch(command -> command.isOn("solved"))) {
            found.lacking(Kind.COMMANDS, "Only Saddlepath stops");
        }
        return found.list();
    }

    private static void pair(Command command, Outcome ours, Recording theirs, Differences found) {
        String name = command.name().toLowerCase(Locale.ROOT);
        List<Step> steps =
                ours.steps().stream().filter(step -> step.command() == command).toList();
        List<Snapshot> snapshots = theirs.commands().stream()
                .filter(snapshot -> Command.of(snapshot) == command)
                .toList();
        if (snapshots.size() > steps.size() && snapshots.stream().anyMatch(snapshot -> snapshot.isOn("by_hand"))) {
            found.notComparable(Kind.COMMANDS, "MATLAB code calls " + name + ", and Saddlepath skips that code");
            snapshots = snapshots.stream()
                    .filter(snapshot -> !snapshot.isOn("by_hand"))
                    .toList();
        }
        for (int k = 0; k < Math.max(steps.size(), snapshots.size()); k++) {
            String label = name + (k == 0 ? "" : " " + (k + 1));
            if (k >= snapshots.size()) {
                theirs.failure()
                        .ifPresentOrElse(
                                reason -> found.notComparable(Kind.COMMANDS, "Dynare stops: " + reason),
                                () -> found.lacking(Kind.COMMANDS, label + ": only Saddlepath runs it"));
            } else if (!snapshots.get(k).isOn("solved")) {
                found.notComparable(Kind.COMMANDS, label + ": Dynare finds no solution");
            } else if (k >= steps.size()) {
                found.lacking(Kind.COMMANDS, label + ": only Dynare runs it");
            } else {
                found.compare(Kind.COMMANDS, label, 1, 1);
                compare(label, steps.get(k), snapshots.get(k), found);
            }
        }
    }

    private static void compare(String label, Step ours, Snapshot theirs, Differences found) {
        parameters(label, ours.parameters(), theirs, found);
        switch (ours.command()) {
            case STEADY -> steadyState(ours.task("steady").orElseThrow(), theirs, found);
            case STOCH_SIMUL -> new StochSimul(label, ours, theirs, found).compare();
            case ESTIMATION, CALIB_SMOOTHER, SHOCK_DECOMPOSITION, FORECAST ->
                new Filtering(label, ours, theirs, found).compare();
            case PERFECT_FORESIGHT_SOLVER -> paths(ours.task("simulate").orElseThrow(), theirs, found);
            case EXTENDED_PATH -> found.notComparable(Kind.PATHS, label + ": random draws");
            case CHECK, IDENTIFICATION, RESID -> {}
        }
    }

    private static void parameters(String label, Map<String, Double> ours, Snapshot theirs, Differences found) {
        List<String> names = theirs.words("M/param_names");
        double[] values = theirs.numbers("M/params");
        for (int i = 0; i < values.length; i++) {
            found.compare(
                    Kind.PARAMETERS,
                    label + " " + names.get(i),
                    ours.getOrDefault(names.get(i), Double.NaN),
                    values[i]);
        }
    }

    private static void steadyState(Task ours, Snapshot theirs, Differences found) {
        List<String> names = theirs.declared();
        double[] values = theirs.numbers("oo/steady_state");
        for (int i = 0; i < names.size(); i++) {
            found.compare(
                    Kind.STEADY_STATES, ours.id() + " " + names.get(i), ours.number("values", names.get(i)), values[i]);
        }
    }

    /** Dynare's paths include the initial and terminal conditions. */
    private static void paths(Task ours, Snapshot theirs, Differences found) {
        List<String> names = theirs.declared();
        Array paths = theirs.array("oo/endo_simul");
        int first = theirs.integer("M/maximum_lag");
        for (int i = 0; i < names.size(); i++) {
            double[] path = Arrays.copyOfRange(paths.row(i), first, first + theirs.integer("options/periods"));
            found.compare(Kind.PATHS, ours.id() + " " + names.get(i), ours.numbers("paths", names.get(i)), path);
        }
    }
}
