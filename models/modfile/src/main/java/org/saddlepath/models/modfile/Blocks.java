package org.saddlepath.models.modfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Spelling;
import org.saddlepath.models.modfile.matlab.Value;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.parse.Arguments;
import org.saddlepath.models.modfile.parse.Formulas;
import org.saddlepath.models.modfile.parse.Statement.Block;
import org.saddlepath.models.modfile.parse.Statement.Row;
import org.saddlepath.models.modfile.parse.Structure;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.models.modfile.syntax.Syntax;

/** Enters the values of a block in the calibration. */
final class Blocks {
    private final Session session;
    private final Structure structure;
    private final Calibration calibration;

    Blocks(Session session) {
        this.session = session;
        this.structure = session.structure;
        this.calibration = session.change();
    }

    void apply(Block block) {
        String name = block.head().name();
        boolean overwrites = block.head().options().containsKey("overwrite");
        switch (name) {
            case "initval", "endval", "histval" ->
                Arguments.allow(name, block.head().options(), List.of("all_values_required"));
            case "shocks" -> Arguments.allow(name, block.head().options(), List.of("overwrite"));
            case "estimated_params" -> Arguments.allow(name, block.head().options(), List.of("overwrite"));
            case "estimated_params_init" -> Arguments.allow(name, block.head().options(), List.of("use_calibration"));
            default -> Arguments.allow(name, block.head().options(), List.of());
        }
        calibration.startsFromCalibration |= block.head().options().containsKey("use_calibration");
        prepare(block, overwrites);
        // Correlations come last: they use the standard deviations of their own block.
        block.rows().stream().filter(row -> !isCorrelation(name, row)).forEach(row -> apply(name, row));
        block.rows().stream().filter(row -> isCorrelation(name, row)).forEach(row -> apply(name, row));
        if (block.head().options().containsKey("all_values_required")) {
            requireAllValues(block);
        }
    }

    /** Most blocks add to what earlier ones have set. These replace it. */
    private void prepare(Block block, boolean overwrites) {
        switch (block.head().name()) {
            case "shocks" -> {
                if (overwrites) {
                    calibration.deviations.clear();
                    calibration.links.clear();
                    calibration.dated.clear();
                }
            }
            case "estimated_params" -> {
                if (!overwrites && !calibration.estimated.isEmpty()) {
                    session.warn(
                            block.location(),
                            "as in Dynare 5, this estimated_params block replaces the earlier"
                                    + " one; Dynare 6 would join them. Make one block of both, or write"
                                    + " estimated_params(overwrite) to confirm this.");
                }
                calibration.estimated.clear();
            }
            case "histval" -> {
                calibration.history.clear();
                calibration.historyLocation = block.location();
            }
            case "endval" -> calibration.beforeEnd = Optional.of(Map.copyOf(calibration.initial));
            case "homotopy_setup" -> calibration.homotopy.clear();
            default -> {}
        }
    }

    private void requireAllValues(Block block) {
        List<String> missing = new ArrayList<>(structure.names(Kind.VARIABLE));
        missing.addAll(structure.names(Kind.SHOCK));
        block.rows().forEach(row -> missing.remove(row.name()));
        if (!missing.isEmpty()) {
            throw new InputException(
                    "all_values_required is set, but this block gives no value to " + Names.list(missing) + ".");
        }
    }

    private static boolean isCorrelation(String block, Row row) {
        return block.equals("shocks") && row.keyword().equals("corr");
    }

    private void apply(String block, Row row) {
        try {
            switch (block) {
                case "initval", "endval" -> initial(row);
                case "histval" -> history(row);
                case "shocks" -> shock(row);
                case "observation_trends" -> trend(row);
                case "homotopy_setup" -> leg(row);
                default -> estimated(block, row);
            }
        } catch (InputException e) {
            throw e.orAt(row.location());
        }
    }

    private void initial(Row row) {
        structure.require(row.name(), row.location(), Kind.VARIABLE, Kind.SHOCK, Kind.DETERMINISTIC_SHOCK);
        calibration.initial.put(row.name(), session.evaluate(row.value()));
    }

    private void history(Row row) {
        structure.require(row.name(), row.location(), Kind.VARIABLE, Kind.SHOCK, Kind.DETERMINISTIC_SHOCK);
        int period = period(row.fields().get(1).orElseThrow());
        if (period > 0) {
            throw new InputException("histval sets period 0 and earlier ones, not period " + period + ". Write "
                    + row.name() + "(0) for the last period before the simulation.");
        }
        if (structure.is(row.name(), Kind.DETERMINISTIC_SHOCK)) {
            throw new InputException("A past value of the deterministic shock '" + row.name() + "' is not supported.");
        }
        calibration
                .history
                .computeIfAbsent(row.name(), name -> new TreeMap<>())
                .put(period, number(row.value(), "The past value of '" + row.name() + "'"));
    }

    private void shock(Row row) {
        if (row.keyword().equals("periods")) {
            // A dated path for an ordinary shock matters only under perfect foresight.
            if (structure
                            .require(row.name(), row.location(), Kind.SHOCK, Kind.DETERMINISTIC_SHOCK)
                            .kind()
                    != Kind.SHOCK) {
                throw new InputException("A path for the deterministic shock '" + row.name() + "' is not supported.");
            }
            List<Syntax> fields =
                    row.fields().stream().map(Optional::orElseThrow).toList();
            for (int k = 0; k < fields.size(); k += 3) {
                calibration.dated.add(new Calibration.Dated(
                        row.name(),
                        period(fields.get(k)),
                        period(fields.get(k + 1)),
                        session.evaluate(fields.get(k + 2)),
                        row.location()));
            }
            return;
        }
        row.names().forEach(name -> structure.require(name, row.location(), Kind.SHOCK, Kind.VARIABLE));
        if (row.names().size() == 2 && Set.copyOf(row.names()).size() == 2
                || row.keyword().equals("corr")) {
            link(row);
            return;
        }
        Traced size = session.evaluate(row.value());
        if (row.keyword().equals("var") && size.number() < 0) {
            throw new InputException("The variance of '" + row.name() + "' is negative: " + size.number() + ".");
        }
        double deviation = row.keyword().equals("var") ? Math.sqrt(size.number()) : Math.abs(size.number());
        calibration.deviations.put(
                row.name(), Double.isNaN(deviation) ? size : new Traced(Value.of(deviation), size.sources()));
        calibration.places.put(row.name(), row.location());
    }

    private void link(Row row) {
        String first = row.name();
        String second = row.names().get(1);
        double value = number(row.value(), "The link between '" + first + "' and '" + second + "'");
        if (row.keyword().equals("var")) {
            calibration.link(first, second, Double.NaN, value, row.location());
        } else if (Math.abs(value) <= 1) {
            double covariance = value * calibration.deviation(first) * calibration.deviation(second);
            calibration.link(first, second, value, covariance, row.location());
        } else {
            throw new InputException("The correlation of '" + first + "' and '" + second + "' is " + value
                    + ". It must lie between -1 and 1.");
        }
    }

    private void trend(Row row) {
        structure.require(row.name(), row.location(), Kind.VARIABLE);
        calibration.trends.put(row.name(), new Formulas(structure).of(row.value()));
    }

    private void leg(Row row) {
        structure.require(row.name(), row.location(), Kind.PARAMETER, Kind.SHOCK, Kind.DETERMINISTIC_SHOCK);
        double[] ends = row.fields().stream()
                .mapToDouble(field -> field.map(end -> number(end, "The homotopy of '" + row.name() + "'"))
                        .orElse(Double.NaN))
                .toArray();
        if (ends.length < 1 || ends.length > 2 || !Double.isFinite(ends[ends.length - 1])) {
            throw new InputException("Write this row as NAME, FINAL VALUE or as NAME, FIRST VALUE, FINAL VALUE.");
        }
        calibration.homotopy.add(new Calibration.Leg(
                row.name(), ends.length == 2 ? ends[0] : Double.NaN, ends[ends.length - 1], row.location()));
    }

    private void estimated(String block, Row row) {
        if (row.keyword().isEmpty() && structure.is(row.name(), Kind.SHOCK)) {
            throw new InputException(
                    "'" + row.name() + "' is a shock. To estimate its size, write 'stderr " + row.name() + "'.");
        }
        for (Optional<Syntax> field : row.fields()) {
            if (field.orElse(null) instanceof Syntax.Name word
                    && Estimand.SHAPES.contains(word.text() + "_pdf")
                    && Double.isNaN(session.evaluate(word).number())) {
                throw new InputException("The prior shape '" + word.text() + "' is written " + word.text() + "_pdf.");
            }
        }
        Kind[] kinds = row.keyword().isEmpty() ? new Kind[] {Kind.PARAMETER} : new Kind[] {Kind.SHOCK, Kind.VARIABLE};
        row.names().forEach(name -> structure.require(name, row.location(), kinds));
        String name = Estimand.nameOf(row);
        String subject = "The estimation of '" + name + "'";
        Estimand earlier = calibration.estimated.get(name);
        if (block.equals("estimated_params")) {
            if (earlier != null) {
                throw new InputException("'" + name + "' is already estimated at " + earlier.location() + ".");
            }
            calibration.estimated.put(
                    name, Estimand.of(row, field -> number(field, subject), session.context.monitor()::warn));
            return;
        }
        if (earlier == null) {
            throw new InputException("'" + name + "' is not in estimated_params."
                    + Spelling.suggest(name, calibration.estimated.keySet()));
        }
        int count = block.endsWith("init") ? 1 : 2;
        if (row.fields().size() != count) {
            throw new InputException("Write this row as NAME, " + (count == 1 ? "INITIAL VALUE." : "LOWER, UPPER."));
        }
        double[] given = Estimand.numbers(row.fields(), field -> number(field, subject));
        calibration.estimated.put(
                name, block.endsWith("init") ? earlier.startingAt(given[0]) : earlier.within(given[0], given[1]));
    }

    private int period(Syntax syntax) {
        double period = number(syntax, "The period");
        if (period != (int) period) {
            throw new InputException("A period must be a whole number; found " + period + ".");
        }
        return (int) period;
    }

    private double number(Syntax syntax, String subject) {
        return Calibration.known(session.evaluate(syntax), subject, syntax.location());
    }
}
