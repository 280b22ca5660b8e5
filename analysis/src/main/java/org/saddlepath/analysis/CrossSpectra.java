package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.algebra.Dense;

/** The cross spectrum of each variable with a base variable, in the conventions of the data's own spectra. */
final class CrossSpectra {
    static final Option<String> AGAINST = Option.optional(
            "against", OptionType.text(), "A variable against which to take coherence, phase and gain.");

    private static final List<String> MEASURES = List.of("cospectrum", "quadrature", "coherence", "gain", "phase");

    private CrossSpectra() {}

    static Optional<Integer> base(Request request, Variables all) {
        return request.options()
                .find(AGAINST)
                .map(name -> Selection.indexOf(
                        name, "variable", all.names(), request.options().location(AGAINST)));
    }

    /** Nothing unless the study names a base. */
    static Result of(Request request, Solution point, Selection variables, Cycle cycle, double[] frequencies) {
        Optional<Integer> base = base(request, point.variables());
        if (base.isEmpty()) {
            return Result.EMPTY;
        }
        String name = request.options().get(AGAINST);
        int[] others =
                Arrays.stream(variables.indices()).filter(i -> i != base.get()).toArray();
        List<String> names =
                Arrays.stream(others).mapToObj(point.variables().names()::get).toList();
        Selection all = new Selection(
                Stream.concat(names.stream(), Stream.of(name)).toList(),
                IntStream.concat(Arrays.stream(others), IntStream.of(base.get()))
                        .toArray());
        request.requireRoom((long) MEASURES.size() * frequencies.length * names.size());
        Bands bands = request.bands(
                point, solution -> figures(LinearProcess.of(request.linear(solution), all), cycle, frequencies));
        // An angle wraps around, so it has no meaningful band.
        List<Banded> shown = List.of(
                bands.get(0),
                bands.get(1),
                bands.get(2).within(0, 1),
                bands.get(3).within(0, Double.POSITIVE_INFINITY),
                bands.get(4).withoutBand());
        String note = "Coherence is squared. Phase is in radians, and positive where the variable leads " + name + "."
                + bands.note();
        Result.Builder result = Result.builder();
        Table table = Table.of("cross-spectra", "Cross spectra against " + name)
                .with("frequency", frequencies)
                .withNote(note);
        for (int m = 0; m < MEASURES.size(); m++) {
            String measure = MEASURES.get(m);
            Banded values = shown.get(m);
            values.putColumns(result, List.of(measure), names);
            table = values.addTo(
                    table, names.stream().map(other -> measure + " of " + other).toList());
            if (m >= MEASURES.indexOf("coherence") && !names.isEmpty()) {
                result.chart(Display.chart(
                        measure,
                        "The " + measure + " against " + name,
                        note,
                        names,
                        Chart.Axis.of("frequency"),
                        i -> values.line(measure, frequencies, i)));
            }
        }
        return result.table(table.asDetail()).build();
    }

    /** The base is the process's last variable. */
    private static List<Figure> figures(LinearProcess process, Cycle cycle, double[] frequencies) {
        int count = process.variables() - 1;
        int k = process.shocks();
        DoubleFunction<Matrix> transfer = Spectrum.transfer(process);
        double[][][] values = new double[MEASURES.size()][frequencies.length][count];
        for (int j = 0; j < frequencies.length; j++) {
            Matrix h = transfer.apply(frequencies[j]);
            double[] base = h.row(count);
            double[] turned = IntStream.range(0, 2 * k)
                    .mapToDouble(s -> s < k ? -base[k + s] : base[s - k])
                    .toArray();
            double weight = cycle.squaredGain(frequencies[j]) / (2 * Math.PI);
            for (int i = 0; i < count; i++) {
                double[] own = h.row(i);
                double real = Dense.dot(own, base);
                double imaginary = Dense.dot(own, turned);
                double squared = real * real + imaginary * imaginary;
                values[0][j][i] = weight * real;
                values[1][j][i] = -weight * imaginary;
                values[2][j][i] = squared / (Dense.dot(own, own) * Dense.dot(base, base));
                values[3][j][i] = Math.sqrt(squared) / Dense.dot(base, base);
                values[4][j][i] = StrictMath.atan2(imaginary, real);
            }
        }
        return Arrays.stream(values).map(Matrix::of).map(Figure::of).toList();
    }
}
