package org.saddlepath.estimators.moments.conditions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.result.Result;
import org.saddlepath.estimators.moments.conditions.MomentConditions.Equations;
import org.saddlepath.estimators.moments.distance.Conditions;
import org.saddlepath.estimators.moments.distance.Fit;
import org.saddlepath.estimators.moments.distance.LongRun;
import org.saddlepath.estimators.moments.distance.Variance;
import org.saddlepath.estimators.moments.distance.Weight;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.inference.NeweyWest;

/** The sample means of residuals times instruments, over the periods in which every series is there. */
public final class Orthogonality implements Conditions {
    /**
     * How S is estimated.
     *
     * @param longRun empty for residuals that are independent over time, with a constant variance
     */
    public record Errors(Optional<LongRun> longRun, boolean centred) {}

    private final Equations model;
    private final Dataset data;
    private final Errors errors;
    private final double[][] columns;
    private final int[] rows;
    private final List<String> names = new ArrayList<>();

    /** For each condition, its instrument's values and its residual's number. */
    private final double[][] instruments;

    private final int[] owners;

    public Orthogonality(Equations model, Dataset data, Errors errors, int from, int to) {
        this.model = model;
        this.data = data;
        this.errors = errors;
        columns = model.inputs.columns(data);
        rows = DataFormulas.complete(columns, from, to);
        int size =
                model.instruments.stream().mapToInt(own -> own.names().size()).sum();
        if (rows.length <= size) {
            throw new InputException("There are " + size + " moment conditions, but only " + rows.length
                    + " periods in which every series, lead and lag has a value.");
        }
        errors.longRun().ifPresent(longRun -> longRun.check(rows.length));
        instruments = new double[size][];
        owners = new int[size];
        for (int e = 0; e < model.written.size(); e++) {
            Instruments own = model.instruments.get(e);
            double[][] values = own.in(columns, rows, data.dates());
            for (int z = 0; z < values.length; z++) {
                instruments[names.size()] = values[z];
                owners[names.size()] = e;
                String name = own.names().get(z);
                names.add("residual" + (model.written.size() > 1 ? " " + (e + 1) : "") + " * "
                        + (name.matches("[\\w.]+(\\([-+]?\\d+\\))?") ? name : "(" + name + ")"));
            }
        }
    }

    @Override
    public List<String> names() {
        return List.copyOf(names);
    }

    @Override
    public Function<double[], Outcome<double[]>> open() {
        return parameters -> residuals(parameters).map(residuals -> {
            double[] means = new double[owners.length];
            Arrays.setAll(means, i -> Dense.dot(residuals[owners[i]], instruments[i]) / rows.length);
            return means;
        });
    }

    /** The model says zero, so the gaps are the data's side. */
    @Override
    public double[] data(double[] gaps) {
        return gaps;
    }

    @Override
    public Optional<Matrix> jacobian(double[] parameters, int[] positions) {
        double[][] slopes = model.inputs.evaluate(model.derivatives, parameters, columns, rows);
        return Optional.of(Matrix.of(
                owners.length,
                positions.length,
                (i, j) ->
                        Dense.dot(slopes[owners[i] * parameters.length + positions[j]], instruments[i]) / rows.length));
    }

    /** n (Z'Z / n)⁻¹ for each residual, which makes the first step two-stage least squares. */
    @Override
    public Weight firstWeight(double[] parameters) {
        return Weight.inverseOf(homoskedastic(Matrix.identity(model.written.size())), names)
                .orThrow();
    }

    @Override
    public Variance variance(double[] parameters) {
        if (errors.longRun().isEmpty()) {
            double perResidual = (double) model.estimated().size() / model.written.size();
            return new Variance(
                    at -> residuals(at).map(residuals -> homoskedastic(NeweyWest.covariance(residuals, 0))),
                    false,
                    "The residuals are taken as independent, with a constant variance.",
                    Map.of(),
                    rows.length / (rows.length - perResidual),
                    Double.POSITIVE_INFINITY);
        }
        LongRun longRun =
                errors.longRun().get().settled(terms(residuals(parameters).orThrow()));
        return new Variance(
                at -> residuals(at).map(residuals -> longRun.ofMeans(terms(residuals))),
                false,
                longRun.note(),
                longRun.facts(),
                1,
                Double.POSITIVE_INFINITY);
    }

    @Override
    public double effectiveSamples(double[] parameters) {
        double[][] terms = terms(residuals(parameters).orThrow());
        return Math.min(
                LongRun.AUTOMATIC.variance(terms).degrees(),
                errors.longRun().orElse(LongRun.AUTOMATIC).variance(terms).degrees());
    }

    @Override
    public Conditions part(int from, int to) {
        return new Orthogonality(model, data, errors, from, to);
    }

    @Override
    public Result report(Fit fit) {
        double[] parameters = fit.unknowns().complete(fit.point());
        return Result.builder()
                .put("observations", rows.length)
                .put("sample", List.of(data.dates().label(rows[0]), data.dates().label(rows[rows.length - 1])))
                .include(FirstStage.report(
                        model,
                        fit.unknowns(),
                        model.inputs.evaluate(model.derivatives, parameters, columns, rows),
                        instruments))
                .build();
    }

    /** A sentence on the periods left out inside the sample, if any. */
    public Optional<String> holes() {
        int holes = rows[rows.length - 1] - rows[0] + 1 - rows.length;
        return Optional.of("Missing values leave out " + holes + " periods inside the sample. The periods on either"
                        + " side of a gap count as neighbours in the Newey-West covariance.")
                .filter(sentence -> holes > 0);
    }

    private Outcome<double[][]> residuals(double[] parameters) {
        double[][] residuals = model.inputs.evaluate(model.residuals, parameters, columns, rows);
        for (int e = 0; e < residuals.length; e++) {
            for (int t = 0; t < rows.length; t++) {
                if (!Double.isFinite(residuals[e][t])) {
                    String fault = "The residual '" + model.written.get(e) + "' has no value at "
                            + data.dates().label(rows[t]) + ".";
                    return Outcome.rejected("residual not finite", () -> fault);
                }
            }
        }
        return Outcome.of(residuals);
    }

    private double[][] terms(double[][] residuals) {
        double[][] terms = new double[owners.length][rows.length];
        for (int i = 0; i < terms.length; i++) {
            for (int t = 0; t < rows.length; t++) {
                terms[i][t] = residuals[owners[i]][t] * instruments[i][t];
            }
            terms[i] = errors.centred() ? NeweyWest.centred(terms[i]) : terms[i];
        }
        return terms;
    }

    /** S / n if the residuals have this covariance whatever the instruments are. */
    private Matrix homoskedastic(Matrix covariance) {
        Matrix second = NeweyWest.covariance(instruments, 0);
        return Matrix.of(
                owners.length,
                owners.length,
                (i, j) -> covariance.get(owners[i], owners[j]) * second.get(i, j) / rows.length);
    }
}
