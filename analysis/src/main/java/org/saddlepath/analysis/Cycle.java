package org.saddlepath.analysis;

import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.numerics.algebra.Root;

/**
 * The part of a series that a task studies: its Hodrick-Prescott cycle, a band of periods, or all of it.
 *
 * @param smoothing λ, or 0 for no H-P filter
 * @param shortest the shortest period kept, at least 2
 * @param longest the longest period kept; may be infinite
 * @param grid the number of equally spaced frequencies to sum over, or 0 to integrate accurately
 */
record Cycle(double smoothing, double shortest, double longest, int grid) {
    static final OptionType<List<Double>> BAND = OptionType.listOf(
                    OptionType.real("a period of at least 2", p -> p >= 2))
            .map(periods -> {
                if (periods.size() != 2 || !(periods.get(0) < periods.get(1))) {
                    throw new InputException(
                            "A band is its shortest and its longest period, such as [6, 32] or [32, inf].");
                }
                return periods;
            });

    static final Option<Double> HP = Option.optional(
            "hp",
            OptionType.real("a positive number", lambda -> lambda > 0 && Double.isFinite(lambda)),
            "Use the Hodrick-Prescott cycle with this smoothing, such as 1600.");
    static final Option<List<Double>> BANDPASS =
            Option.optional("bandpass", BAND, "Use only the cycles between two periods, such as [6, 32].");
    static final Option<Integer> GRID = Option.optional(
            "grid",
            OptionType.integer(8, 100_000),
            "Sum a filtered spectrum over this many equally spaced frequencies, as Dynare does with 512, and do not integrate it.");

    static Cycle of(Options options) {
        if (options.isGiven(HP) && options.isGiven(BANDPASS)) {
            throw new InputException(options.location(BANDPASS), "Choose one filter: 'hp' or 'bandpass'.");
        }
        Cycle whole = new Cycle(
                options.find(HP).orElse(0.0),
                2,
                Double.POSITIVE_INFINITY,
                options.find(GRID).orElse(0));
        return options.find(BANDPASS).map(whole::within).orElse(whole);
    }

    /** The part of this cycle inside a band. */
    Cycle within(List<Double> band) {
        return new Cycle(smoothing, Math.max(shortest, band.get(0)), Math.min(longest, band.get(1)), grid);
    }

    boolean isWhole() {
        return smoothing == 0 && shortest == 2 && Double.isInfinite(longest);
    }

    double lowestFrequency() {
        return 2 * Math.PI / longest;
    }

    double highestFrequency() {
        return 2 * Math.PI / shortest;
    }

    /** The factor by which the filter multiplies a spectrum. The H-P cycle's gain is x / (1 + x), x = 16 λ sin⁴(ω / 2). */
    double squaredGain(double frequency) {
        if (frequency < lowestFrequency() - 1e-12 || frequency > highestFrequency() + 1e-12) {
            return 0;
        }
        double x = 16 * smoothing * StrictMath.pow(StrictMath.sin(frequency / 2), 4);
        return smoothing == 0 ? 1 : x / (1 + x) * (x / (1 + x));
    }

    /** Whether a root makes the filtered variance infinite. Rounding error scatters a repeated root of one. */
    boolean isUnbounded(Root root) {
        double frequency = LinearProcess.frequency(root);
        return LinearProcess.isUnit(root) && squaredGain(frequency < 1e-4 ? 0 : frequency) > 0;
    }

    /** A sentence with a leading space, or nothing. */
    String note() {
        if (smoothing > 0) {
            return " Hodrick-Prescott cycle, lambda = " + Display.number(smoothing) + ".";
        }
        return isWhole()
                ? ""
                : " Cycles of " + Display.number(shortest) + " to " + Display.number(longest) + " periods.";
    }
}
