package org.saddlepath.models.modfile.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.Location;
import org.saddlepath.api.Matrix;
import org.saddlepath.models.modfile.matlab.Value.Numbers;
import org.saddlepath.models.modfile.matlab.Value.Text;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.matlab.Value.Unknown;
import org.saddlepath.models.modfile.syntax.Mathematics;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Syntax.Call;
import org.saddlepath.models.modfile.syntax.Syntax.Chain;
import org.saddlepath.models.modfile.syntax.Syntax.Field;
import org.saddlepath.models.modfile.syntax.Syntax.Name;
import org.saddlepath.models.modfile.syntax.Syntax.Numeral;
import org.saddlepath.models.modfile.syntax.Syntax.Quoted;
import org.saddlepath.models.modfile.syntax.Syntax.Rows;
import org.saddlepath.models.modfile.syntax.Syntax.Unary;
import org.saddlepath.numerics.algebra.Dense;

/** Evaluates one expression. What it cannot compute becomes an {@link Unknown}, never a guess. */
public final class Calculator {
    /** Holds a text with a name on each line. */
    public static final String PARAMETER_NAMES = "M_.param_names";

    /** After the path of a structure, names a mark that all its fields are known. */
    public static final String COMPLETE = ".(complete)";

    private final Function<String, Optional<Traced>> names;
    private final Set<String> sources = new TreeSet<>();
    /** What {@code end} means in the index being evaluated. */
    private double end = Double.NaN;

    /** {@code names} gives the value of a name, or of a path such as {@code options_.irf}. */
    public Calculator(Function<String, Optional<Traced>> names) {
        this.names = names;
    }

    public Traced evaluate(Syntax syntax) {
        return attempt(syntax.location(), () -> value(syntax));
    }

    /** The array that results from {@code target = value}, where the target is an element. */
    public Traced evaluateElementAssignment(Call target, Syntax value) {
        return attempt(target.location(), () -> {
            Matrix old = matrix(lookUp(path(target.target())).orElse(new Numbers(Matrix.zeros(0, 0))));
            return new Numbers(Matrices.with(old, indices(target, old), matrix(value(value))));
        });
    }

    /** MATLAB's truth: not empty, and nowhere zero. */
    public static boolean isTrue(Matrix condition) {
        return Matrices.size(condition) > 0
                && Arrays.stream(condition.toArray()).allMatch(value -> value != 0);
    }

    /** {@code a.b.c} for a name with fields; empty for anything else. */
    public static String path(Syntax syntax) {
        if (syntax instanceof Field field) {
            String owner = path(field.target());
            return owner.isEmpty() ? "" : owner + "." + field.name();
        }
        return syntax instanceof Name name ? name.text() : "";
    }

    private Traced attempt(Location location, Supplier<Value> computation) {
        try {
            return new Traced(computation.get(), sources);
        } catch (Uncomputable e) {
            return Traced.of(e.at(location));
        }
    }

    private Value value(Syntax syntax) {
        if (syntax instanceof Numeral numeral) {
            return Value.of(numeral.value());
        }
        if (syntax instanceof Quoted quoted) {
            return new Text(quoted.text());
        }
        if (!path(syntax).isEmpty()) {
            return lookUp(path(syntax)).orElseGet(() -> Value.of(constant(path(syntax))));
        }
        if (syntax instanceof Unary unary) {
            Matrix operand = matrix(value(unary.operand()));
            boolean transposes = unary.operator().equals("'");
            return new Numbers(
                    transposes ? Dense.transpose(operand) : Matrices.function(unary.operator(), List.of(operand)));
        }
        if (syntax instanceof Chain chain) {
            return new Numbers(chain.operators().get(0).equals(":") ? range(chain) : fold(chain));
        }
        if (syntax instanceof Call call && !path(call.target()).isEmpty()) {
            return call(call);
        }
        if (syntax instanceof Rows rows && rows.bracket().equals("[")) {
            return concatenate(rows);
        }
        throw new Uncomputable("this kind of MATLAB expression is not evaluated here");
    }

    private Optional<Value> lookUp(String name) {
        Optional<Traced> found = names.apply(name);
        found.ifPresent(traced -> sources.addAll(traced.sources()));
        if (found.isPresent() && found.get().value() instanceof Unknown unknown) {
            throw new Uncomputable(unknown);
        }
        return found.map(Traced::value);
    }

    private double constant(String name) {
        return switch (name) {
            case "pi" -> Math.PI;
            case "Inf", "inf", "INF" -> Double.POSITIVE_INFINITY;
            case "NaN", "nan", "NAN" -> Double.NaN;
            case "eps" -> Math.ulp(1.0);
            case "true" -> 1;
            case "false" -> 0;
            case "end" -> end;
            default -> throw new Uncomputable("'" + name + "' has no value");
        };
    }

    private Matrix fold(Chain chain) {
        Matrix result = matrix(value(chain.operands().get(0)));
        for (int i = 0; i < chain.operators().size(); i++) {
            String operator = chain.operators().get(i);
            if (operator.equals("&&") && !isTrue(result) || operator.equals("||") && isTrue(result)) {
                return Matrices.row(isTrue(result) ? 1 : 0);
            }
            result = Matrices.operate(
                    operator, result, matrix(value(chain.operands().get(i + 1))));
        }
        return result;
    }

    private Matrix range(Chain chain) {
        double[] ends = chain.operands().stream()
                .mapToDouble(part -> Matrices.scalar(matrix(value(part))))
                .toArray();
        return Matrices.row(
                Mathematics.range(ends[0], ends.length == 3 ? ends[1] : 1, ends[ends.length - 1], Matrices.LARGEST)
                        .orElseThrow(Matrices::tooLarge));
    }

    private Value call(Call call) {
        String name = path(call.target());
        Optional<Value> array = lookUp(name);
        if (name.equals(PARAMETER_NAMES)
                && array.orElse(null) instanceof Text list
                && !call.arguments().isEmpty()) {
            return line(list, value(call.arguments().get(0)));
        }
        if (array.isEmpty() && name.equals("isfield") && call.arguments().size() == 2) {
            return hasField(
                    path(call.arguments().get(0)), value(call.arguments().get(1)));
        }
        if (array.isPresent()) {
            Matrix whole = matrix(array.get());
            Matrix part = Matrices.index(whole, indices(call, whole));
            boolean flattens = call.arguments().size() == 1
                    && path(call.arguments().get(0)).equals(":");
            return new Numbers(flattens ? Dense.column(part.toArray()) : part);
        }
        List<Value> arguments = call.arguments().stream().map(this::value).toList();
        if ((name.equals("strcmp") || name.equals("isequal")) && arguments.size() == 2) {
            if (name.equals("isequal") && arguments.get(0) instanceof Text != arguments.get(1) instanceof Text) {
                throw new Uncomputable("text is not compared with numbers here");
            }
            return Value.of(areEqual(arguments.get(0), arguments.get(1), name.equals("isequal")) ? 1 : 0);
        }
        if (name.equals("get_param_by_name") && arguments.size() == 1 && arguments.get(0) instanceof Text parameter) {
            return lookUp("M_.params." + parameter.text()).orElseThrow(() -> Matrices.unknownFunction(name));
        }
        if (arguments.size() == 1
                && arguments.get(0) instanceof Text only
                && name.matches("deblank|strtrim|char|eval")) {
            return ofText(name, only.text());
        }
        if (arguments.stream().anyMatch(argument -> argument instanceof Text)) {
            throw Matrices.unknownFunction(name);
        }
        return new Numbers(Matrices.function(
                name, arguments.stream().map(Calculator::matrix).toList()));
    }

    /** NaN equals nothing, and -0 equals 0. */
    private static boolean areEqual(Value first, Value second, boolean numbersToo) {
        if (!(first instanceof Numbers a && second instanceof Numbers b)) {
            return first.equals(second);
        }
        double[] x = a.matrix().toArray();
        double[] y = b.matrix().toArray();
        return numbersToo
                && a.matrix().rows() == b.matrix().rows()
                && x.length == y.length
                && IntStream.range(0, x.length).allMatch(i -> x[i] == y[i]);
    }

    private static Value line(Text list, Value index) {
        List<String> lines = list.text().lines().toList();
        double at = Matrices.scalar(matrix(index));
        if (at != Math.rint(at) || at < 1 || at > lines.size()) {
            throw new Uncomputable("an index is not a whole number between 1 and " + lines.size());
        }
        return new Text(lines.get((int) at - 1));
    }

    /** A field that a structure lacks has the value of the structure itself. */
    private Value hasField(String owner, Value field) {
        if (!(field instanceof Text name) || lookUp(owner + COMPLETE).isEmpty()) {
            throw Matrices.unknownFunction("isfield");
        }
        return Value.of(names.apply(owner + "." + name.text()).equals(names.apply(owner)) ? 0 : 1);
    }

    /** {@code eval} is followed only where it reads a variable. */
    private Value ofText(String function, String text) {
        return switch (function) {
            case "deblank" -> new Text(text.stripTrailing());
            case "strtrim" -> new Text(text.strip());
            case "char" -> new Text(text);
            default -> lookUp(text.strip()).orElseThrow(() -> Matrices.unknownFunction(function));
        };
    }

    private List<Matrix> indices(Call call, Matrix array) {
        int count = call.arguments().size();
        if (count < 1 || count > 2 || !call.bracket().equals("(")) {
            throw new Uncomputable("only vectors and matrices are indexed here");
        }
        double outer = end;
        List<Matrix> indices = new ArrayList<>();
        for (Syntax argument : call.arguments()) {
            int extent = count == 1 ? Matrices.size(array) : indices.isEmpty() ? array.rows() : array.columns();
            end = extent;
            indices.add(
                    path(argument).equals(":")
                            ? Matrices.row(IntStream.rangeClosed(1, extent)
                                    .asDoubleStream()
                                    .toArray())
                            : matrix(value(argument)));
        }
        end = outer;
        return indices;
    }

    private Value concatenate(Rows rows) {
        Matrix whole = Matrix.zeros(0, 0);
        for (List<Syntax> row : rows.rows()) {
            List<Value> parts = row.stream().map(this::value).toList();
            if (rows.rows().size() == 1 && parts.stream().allMatch(part -> part instanceof Text)) {
                String text = parts.stream().map(part -> ((Text) part).text()).collect(Collectors.joining());
                if (text.length() > Matrices.LARGEST) {
                    throw Matrices.tooLarge();
                }
                return new Text(text);
            }
            Matrix joined = parts.stream()
                    .map(Calculator::matrix)
                    .reduce(Matrix.zeros(0, 0), (a, b) -> Matrices.join(a, b, true));
            whole = Matrices.join(whole, joined, false);
        }
        return new Numbers(whole);
    }

    private static Matrix matrix(Value value) {
        if (value instanceof Numbers numbers) {
            return numbers.matrix();
        }
        throw new Uncomputable("arithmetic on text is not evaluated here");
    }
}
