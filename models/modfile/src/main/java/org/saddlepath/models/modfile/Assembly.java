package org.saddlepath.models.modfile;

import static org.saddlepath.models.compiler.Expression.number;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Options;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Prior;
import org.saddlepath.models.compiler.ModelBuilder;
import org.saddlepath.models.modfile.Calibration.Link;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.parse.Structure;
import org.saddlepath.models.modfile.parse.Structure.Equation;
import org.saddlepath.models.modfile.parse.Structure.Kind;

/** Makes a model of a file's structure and its calibration at one moment. */
final class Assembly {
    /**
     * How a command or a study reads the model.
     *
     * @param estimates whether the parameters of estimated_params will vary
     * @param truncation the prior probability that the bounds cut off each tail
     */
    record Reading(boolean loglinear, boolean estimates, double truncation, int trendOffset) {
        static final double TRUNCATION = 1e-10;

        static Reading of(boolean loglinear, boolean estimates) {
            return new Reading(loglinear, estimates, TRUNCATION, 0);
        }

        /** Spelt out, since generating a record's equality would slow every start. */
        @Override
        public boolean equals(Object other) {
            return other instanceof Reading that && parts().equals(that.parts());
        }

        @Override
        public int hashCode() {
            return parts().hashCode();
        }

        private List<Object> parts() {
            return List.of(loglinear, estimates, truncation, trendOffset);
        }
    }

    private final Structure structure;
    private final Calibration calibration;
    private final Reading reading;
    private final ModelBuilder builder = new ModelBuilder();

    Assembly(Structure structure, Calibration calibration, Reading reading) {
        this.structure = structure;
        this.calibration = calibration;
        this.reading = reading;
        try {
            declare();
            addEquations();
            addLinks();
            addEstimated();
        } catch (InputException e) {
            throw e.orAt(structure.modelLocation());
        }
    }

    /** Adds the dynamic programme that a study writes beside the file. */
    void add(Options programme) {
        builder.programme(model -> ReducedProgramme.beside(model, programme));
    }

    Set<String> neededParameters() {
        try {
            return builder.neededParameters();
        } catch (InputException e) {
            List<String> unused = structure.unusedVariables();
            if (!unused.isEmpty()
                    && structure.equations().size()
                            != structure.names(Kind.VARIABLE).size()) {
                throw new InputException(
                        structure.modelLocation(), e.getMessage() + " '" + unused.get(0) + "' appears in none.", e);
            }
            throw e.orAt(structure.modelLocation());
        }
    }

    /** {@code helpers} are the MATLAB variables, among which a misspelt assignment would be. */
    EquilibriumModel build(Set<String> helpers) {
        for (String name : neededParameters()) {
            Estimand estimand = calibration.estimated.get(name);
            if (estimand == null || Double.isNaN(start(estimand))) {
                requireValue(name, helpers);
            }
        }
        EquilibriumModel model = builder.build();
        if (structure.isDeclaredLinear()
                && !reading.loglinear()
                && model.sparsity(2).size() > 0) {
            throw new InputException(
                    structure.modelLocation(),
                    "The model is declared linear, but "
                            + model.equationNames().get(model.sparsity(2).equations()[0])
                            + " is not. Correct it, or drop 'linear'.");
        }
        return model;
    }

    private void requireValue(String name, Set<String> helpers) {
        if (structure.is(name, Kind.DETERMINISTIC_SHOCK)) {
            throw new InputException(
                    structure
                            .require(name, Location.NONE, Kind.DETERMINISTIC_SHOCK)
                            .location(),
                    "varexo_det is not supported in equations. Declare '" + name + "' with varexo, or as a parameter if"
                            + " it is constant.");
        }
        Location declared =
                structure.require(name, Location.NONE, Kind.PARAMETER).location();
        Location location = calibration.places.getOrDefault(name, declared);
        Traced value = calibration.parameter(name);
        if (!Double.isNaN(Calibration.known(value, "The parameter '" + name + "'", location))) {
            return;
        }
        if (calibration.parameters.containsKey(name)) {
            String inputs = value.sources().isEmpty()
                    ? ""
                    : " It is computed from " + String.join(", ", value.sources())
                            + ", which must have values by this line.";
            throw new InputException(
                    location, "The parameter '" + name + "' comes out as NaN, not a real number." + inputs);
        }
        String hint = helpers.contains(name)
                ? " The file sets a MATLAB variable of that name, before the declaration or on a line that starts with"
                        + " MATLAB code; that does not set the parameter."
                : Spelling.nearest(
                                name,
                                helpers.stream()
                                        .filter(helper -> !structure.declares(helper))
                                        .toList())
                        .map(near -> " The file assigns '" + near + "'; is that misspelt?")
                        .orElse("");
        throw new InputException(
                location, "The parameter '" + name + "' is used but has no value. Assign it one." + hint);
    }

    private void declare() {
        structure.names(Kind.VARIABLE).forEach(builder::variable);
        structure.names(Kind.SHOCK).forEach(name -> builder.shock(name, deviation(name)));
        structure
                .names(Kind.PARAMETER)
                .forEach(name ->
                        builder.parameter(name, calibration.parameter(name).number()));
        structure.names(Kind.DETERMINISTIC_SHOCK).forEach(name -> builder.parameter(name, initial(name)));
        structure.predetermined().forEach(builder::predetermined);
        calibration.observables.forEach(name -> builder.observe(name, deviation(name)));
        for (String name : calibration.initial.keySet()) {
            if (structure.formulas().stream()
                    .noneMatch(formula -> formula.name().equals(name))) {
                builder.initial(name, initial(name));
            }
        }
        if (!calibration.observables.isEmpty()) {
            calibration.trends.forEach(builder::trend);
            for (String name : calibration.deviations.keySet()) {
                if (structure.is(name, Kind.VARIABLE) && !calibration.observables.contains(name)) {
                    throw new InputException(
                            place(name), "'" + name + "' has a measurement error but is not in varobs.");
                }
            }
        }
        builder.trendOffset(reading.trendOffset());
    }

    private void addEquations() {
        for (Equation equation : structure.equations()) {
            builder.equation(
                    equation.name(), calibration.obeysBounds ? equation.bounded() : equation.residual(), number(0));
            equation.steadyForm().ifPresent(form -> builder.steadyEquation(form, number(0)));
        }
        structure.formulas().forEach(formula -> builder.steadyState(formula.name(), formula.value()));
        if (reading.loglinear()) {
            builder.loglinear();
        }
        if (calibration.trustsSteadyState) {
            builder.trustSteadyState();
        }
    }

    private void addLinks() {
        for (Link link : calibration.links.values()) {
            boolean unobserved = calibration.observables.isEmpty() && structure.is(link.first(), Kind.VARIABLE);
            try {
                if (!unobserved && Double.isNaN(link.correlation())) {
                    builder.covariance(link.first(), link.second(), link.covariance());
                } else if (!unobserved) {
                    builder.correlation(link.first(), link.second(), correlation(link));
                }
            } catch (InputException e) {
                throw e.orAt(link.location());
            }
        }
    }

    private double correlation(Link link) {
        double scale = calibration.deviation(link.first()) * calibration.deviation(link.second());
        boolean applies = Double.isNaN(link.covariance())
                || reading.estimates() && calibration.revives(link, calibration.estimated.keySet())
                || scale == 0;
        if (applies && !Double.isNaN(link.correlation())) {
            return link.correlation();
        }
        double implied = scale == 0 ? 0 : link.covariance() / scale;
        return Math.abs(implied - link.correlation()) < 1e-15 ? link.correlation() : implied;
    }

    /** In Dynare's order: shock deviations, measurement errors, their correlations, and then the parameters. */
    private void addEstimated() {
        Stream<Estimand> ordered = calibration.estimated.values().stream().sorted(Comparator.comparingInt(estimand -> {
            int group = List.of("stderr", "corr", "").indexOf(estimand.row().keyword());
            return 2 * group + (structure.is(estimand.row().name(), Kind.VARIABLE) ? 1 : 0);
        }));
        ordered.forEachOrdered(estimand -> {
            List<String> names = estimand.row().names();
            if (structure.is(names.get(0), Kind.VARIABLE) && !calibration.observables.containsAll(names)) {
                if (calibration.observables.isEmpty() && !reading.estimates()) {
                    return;
                }
                throw new InputException(
                        estimand.location(),
                        "'" + estimand.name() + "' is a measurement error, so" + " varobs must list "
                                + String.join(" and ", names) + ".");
            }
            try {
                if (names.size() == 2) {
                    builder.correlation(names.get(0), names.get(1), calibrated(estimand));
                }
                builder.estimate(estimand.resolve(start(estimand), reading.truncation()));
            } catch (InputException e) {
                throw e.orAt(estimand.location());
            }
        });
    }

    /** The stated initial value; else under {@code use_calibration} the calibrated one; else the prior mean. */
    private double start(Estimand estimand) {
        double calibrated = calibrated(estimand);
        double usual = estimand.prior().map(Prior::mean).orElse(calibrated);
        if (!calibration.startsFromCalibration) {
            return Estimand.or(estimand.initial(), usual);
        }
        String kind = estimand.row().keyword();
        boolean impossible = kind.equals("stderr")
                && calibrated == 0
                && estimand.prior()
                        .filter(prior -> !Double.isFinite(prior.logDensity(0)))
                        .isPresent();
        // Shocks that the file does not link are calibrated to be uncorrelated.
        double known = impossible ? usual : Estimand.or(calibrated, kind.equals("corr") ? 0 : usual);
        return Estimand.or(estimand.initial(), known);
    }

    /** NaN if the file gives none. */
    private double calibrated(Estimand estimand) {
        List<String> names = estimand.row().names();
        if (names.size() == 2) {
            Link link = calibration.links.get(Set.copyOf(names));
            return link == null ? Double.NaN : correlation(link);
        }
        Map<String, Traced> values =
                estimand.row().keyword().isEmpty() ? calibration.parameters : calibration.deviations;
        Traced value = values.get(names.get(0));
        return value == null ? Double.NaN : value.number();
    }

    private double deviation(String name) {
        Traced deviation = calibration.deviations.get(name);
        if (calibration.estimated.containsKey("stderr " + name)) {
            return deviation == null ? Double.NaN : deviation.number();
        }
        return deviation == null ? 0 : finite(deviation, "The standard deviation of '" + name + "'", place(name));
    }

    private double initial(String name) {
        Traced value = calibration.initial.get(name);
        return value == null ? 0 : Calibration.known(value, "The initial value of '" + name + "'", place(name));
    }

    private static double finite(Traced value, String subject, Location location) {
        double number = Calibration.known(value, subject, location);
        if (!Double.isFinite(number)) {
            throw new InputException(
                    location, subject + " is " + number + ". Do its parameters have values by this line?");
        }
        return number;
    }

    private Location place(String name) {
        return calibration.places.getOrDefault(name, structure.modelLocation());
    }
}
