package org.saddlepath.analysis;

import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;

/** Whether a VAR in the observables can recover the shocks (the roots of A - B D⁻¹ C), and what that VAR is. */
public final class Invertibility extends Analysis {
    private static final Option<Integer> LAGS =
            Option.of("lags", OptionType.integer(1, 1000), 4, "How many lags of the implied VAR to report.");

    /**
     * What the observables reveal.
     *
     * @param moduli of the roots of A - B D⁻¹ C; empty unless D is square and invertible
     */
    private record Finding(LinearProcess process, Optional<double[]> moduli, Optional<Innovations> var) {
        static Finding of(LinearProcess process) {
            return new Finding(
                    process,
                    Innovations.ofRevealedShocks(process).map(form -> LinearProcess.moduli(form.decay())),
                    Innovations.of(process));
        }

        boolean isInvertible() {
            return moduli.filter(all -> largest(all) < LinearSolution.STATIONARITY_LIMIT)
                    .isPresent();
        }
    }

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "invertibility",
                        "Whether a VAR can recover the shocks, and the VAR that the model implies")
                .withOptions(Observed.OBSERVABLES, LAGS, Uncertainty.LEVEL, Uncertainty.DRAWS)
                .withNeeds(Need.LINEAR_SOLUTION)
                .withEquations("""
                        With s = A s(-1) + B e and y = C s(-1) + D e,
                        a VAR in y recovers e if the roots of A - B D⁻¹ C lie inside the unit circle""")
                .withLiterature(
                        "Fernández-Villaverde, Rubio-Ramírez, Sargent and Watson (2007), American Economic Review");
    }

    @Override
    void check(Request request) {
        request.checkFixedAndLinear();
        Observed.check(request);
    }

    @Override
    Result run(Request request) {
        Solution point = request.solution();
        Selection observables = Observed.among(request, point.variables());
        int lags = request.options().get(LAGS);
        request.requireRoom((long) lags * observables.size() * observables.size());
        Finding finding = Finding.of(Observed.process(request, point, observables));
        Bands bands = request.bands(
                point, solution -> figures(Finding.of(Observed.process(request, solution, observables)), lags));

        Result.Builder result =
                bands.result().put("invertible", finding.isInvertible()).put("verdict", verdict(finding));
        finding.moduli().ifPresent(moduli -> result.put("moduli", moduli));
        bands.get(0).putElements(result, List.of("roots"), List.of("largest"));
        Table table = Table.of("verdict", "Invertibility")
                .with("invertible", List.of(finding.isInvertible() ? "yes" : "no"))
                .withNote(verdict(finding) + bands.note());
        result.table(bands.get(0).addTo(table, List.of("largest root")));
        if (finding.var().isPresent()) {
            addVar(result, bands, observables.names(), lags);
        } else {
            request.context()
                    .monitor()
                    .warn("There is no implied VAR: the observables' forecast errors are singular, or have no limit.");
        }
        return result.build();
    }

    /** The largest root, the VAR's error covariance, and its coefficients with a row for each lag and regressor. */
    private static List<Figure> figures(Finding finding, int lags) {
        int n = finding.process().variables();
        Optional<List<Matrix>> coefficients = finding.var().map(form -> form.coefficients(lags));
        return List.of(
                Figure.of(new double[] {
                    finding.moduli().map(Invertibility::largest).orElse(Double.NaN)
                }),
                Figure.of(finding.var().map(Innovations::covariance).orElse(Matrix.of(n, n, (i, j) -> Double.NaN))),
                Observed.byLag(coefficients, lags, n));
    }

    private static void addVar(Result.Builder result, Bands bands, List<String> names, int lags) {
        List<String> regressors = Observed.lagged(names, lags);
        bands.get(2).map(Dense::transpose).putCells(result, List.of("var", "coefficients"), names, regressors);
        bands.get(1).putCells(result, List.of("var", "covariance"), names, names);
        Table table = Table.of("var", "Implied VAR")
                .with("regressor", regressors)
                .withNote("The first lags of a VAR of infinite order, in deviations; a column for each equation.");
        result.table(Display.fittedPaths(bands.get(2).addTo(table, names)))
                .table(Display.fitted(bands.get(1)
                        .addTo(Display.byVariable("covariance", "Covariance of the VAR's errors", names), names)));
    }

    private static String verdict(Finding finding) {
        int shocks = finding.process().shocks();
        int observables = finding.process().variables();
        if (shocks != observables) {
            return "The check needs as many shocks and measurement errors (here " + shocks + ") as observables (here "
                    + observables + ")."
                    + (shocks > observables ? " A VAR cannot recover them all." : " The VAR is singular.");
        }
        if (finding.moduli().isEmpty()) {
            return "D is singular: some combination of the shocks moves no observable on impact, as news does.";
        }
        if (finding.isInvertible()) {
            return "All roots of A - B D^-1 C are inside the unit circle, so the VAR's errors are combinations of the current shocks.";
        }
        return largest(finding.moduli().get()) <= LinearSolution.STABILITY_LIMIT
                ? "A root of A - B D^-1 C is on the unit circle, as after over-differencing: no finite VAR comes close."
                : "A root of A - B D^-1 C is outside the unit circle, so the VAR's errors mix current and past shocks.";
    }

    private static double largest(double[] moduli) {
        return moduli.length == 0 ? 0 : moduli[0];
    }
}
