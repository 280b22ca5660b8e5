package org.saddlepath.estimators.moments.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.model.Formulas;

/** The moments that a study names: formulas in primitive moments of some arguments, and perhaps in plain names. */
public final class MomentSet {
    public static final Option<Integer> WINDOW = Option.of(
            "window", OptionType.integer(1, 200), 24, "Lags of the Bartlett window behind spectrum and cospectrum");

    private static final int MOST_MOMENTS = 2000;

    private final List<String> names;
    private final List<SeriesFormula> arguments;
    private final List<Primitive> primitives;
    private final List<String> plain = new ArrayList<>();
    private final Formulas formulas;
    private Optional<Formulas> derivatives = Optional.empty();

    /** Reads moments in which the names in {@code allowed} may also stand outside a moment function. */
    public MomentSet(List<Setting> moments, List<String> allowed, int window, Context context) {
        names = moments.stream().map(Setting::toString).toList();
        if (moments.isEmpty() || moments.size() > MOST_MOMENTS) {
            throw new InputException("Give from 1 to " + MOST_MOMENTS + " moments, not " + moments.size() + ".");
        }
        FormulaCompiler compiler = context.create(FormulaCompiler.class, FormulaCompiler.DEFAULT);
        MomentParser parser = new MomentParser(window);
        List<Setting> rewritten = new ArrayList<>();
        for (Setting moment : moments) {
            if (names.indexOf(moment.toString()) < rewritten.size()) {
                throw new InputException(moment.location(), "The moment '" + moment + "' is listed twice.");
            }
            rewritten.add(parser.rewrite(moment));
            collectPlainNames(moment, rewritten.get(rewritten.size() - 1), allowed, compiler);
        }
        primitives = List.copyOf(parser.primitives());
        arguments = parser.arguments().stream()
                .map(argument -> new SeriesFormula(argument, compiler))
                .toList();
        List<String> inputs = new ArrayList<>();
        IntStream.range(0, primitives.size()).forEach(i -> inputs.add(MomentParser.PRIMITIVE + i));
        inputs.addAll(plain);
        formulas = compiler.compile(rewritten, inputs, Map.of());
    }

    public List<String> names() {
        return names;
    }

    public List<SeriesFormula> arguments() {
        return arguments;
    }

    public List<Primitive> primitives() {
        return primitives;
    }

    /** The names used outside moment functions. */
    public List<String> plainNames() {
        return List.copyOf(plain);
    }

    /** The series that the arguments read. */
    public List<String> series() {
        return arguments.stream()
                .flatMap(argument -> argument.inputs().stream())
                .map(Dated::name)
                .distinct()
                .toList();
    }

    /** Refuses a series that {@code owner}, such as "The data have", lacks. */
    public void requireSeries(List<String> known, String owner) {
        for (SeriesFormula argument : arguments) {
            for (Dated input : argument.inputs()) {
                if (!known.contains(input.name())) {
                    throw new InputException(
                            argument.text().location(),
                            owner + " no series '" + input.name() + "'." + Spelling.suggest(input.name(), known));
                }
            }
        }
    }

    public int longestLag() {
        return primitives.stream().mapToInt(Primitive::lag).max().orElse(0);
    }

    /** The moments, from the values of the primitives and then of the plain names. */
    public double[] values(double[] ofPrimitives, double... ofPlainNames) {
        return Written.values(
                formulas,
                DoubleStream.concat(Arrays.stream(ofPrimitives), Arrays.stream(ofPlainNames))
                        .toArray());
    }

    /** The moments of the filtered data, which must all have a value. */
    public double[] ofData(Dataset data, double... ofPlainNames) {
        Outcome<SampleMoments> sample = SampleMoments.of(this, data);
        if (sample instanceof Outcome.Rejected<SampleMoments> rejected) {
            throw new InputException("In the data, " + rejected.explanation().get());
        }
        double[] values = values(sample.orThrow().values(), ofPlainNames);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new InputException("'" + names.get(i) + "' has no value in the data: a series is constant or"
                        + " missing, or the sample of " + data.periods() + " periods is too short.");
            }
        }
        return values;
    }

    /** The derivatives by the primitives, of moments without plain names. */
    public Matrix slopes(double[] ofPrimitives) {
        return Matrix.wrap(names.size(), primitives.size(), Written.values(derivatives(), ofPrimitives));
    }

    private synchronized Formulas derivatives() {
        if (derivatives.isEmpty()) {
            derivatives = Optional.of(
                    formulas.derivatives(IntStream.range(0, primitives.size()).toArray()));
        }
        return derivatives.get();
    }

    private void collectPlainNames(Setting moment, Setting rewritten, List<String> allowed, FormulaCompiler compiler) {
        String remedy = " The moment functions are " + MomentParser.FUNCTIONS + ".";
        List<String> used;
        try {
            used = compiler.names(List.of(Setting.of(rewritten.toString())));
        } catch (InputException e) {
            String fault = String.valueOf(e.getMessage()).replace(rewritten.toString(), moment.toString());
            throw new InputException(moment.location(), "In '" + moment + "': " + fault + remedy, e);
        }
        for (String name : used) {
            if (name.startsWith(MomentParser.PRIMITIVE) || plain.contains(name)) {
                continue;
            }
            if (!allowed.contains(name)) {
                throw new InputException(
                        moment.location(),
                        allowed.isEmpty()
                                ? "'" + name + "' stands outside a moment function in '" + moment + "'. Write mean("
                                        + name + ") for its mean." + remedy
                                : "The model has no variable or parameter '" + name + "'."
                                        + Spelling.suggest(name, allowed));
            }
            plain.add(name);
        }
    }
}
