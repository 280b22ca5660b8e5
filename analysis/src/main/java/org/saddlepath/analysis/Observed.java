package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/** The series that an econometrician sees, as a linear process with their measurement errors. */
final class Observed {
    static final Option<List<String>> OBSERVABLES = Option.optional(
            "observables",
            OptionType.listOf(OptionType.text()),
            "The variables taken as observed; by default those that the model observes.");

    private Observed() {}

    static void check(Request request) {
        if (!request.options().isGiven(OBSERVABLES)
                && request.problem().model().observables().isEmpty()) {
            throw new InputException(
                    request.options().location(), "The model observes nothing. Name some variables in 'observables'.");
        }
        if (request.problem().model() instanceof EquilibriumModel model) {
            among(request, model.variables());
        }
    }

    static Selection among(Request request, Variables all) {
        if (request.options().isGiven(OBSERVABLES)) {
            return Selection.of(request.options(), OBSERVABLES, "variable", all.names(), 0);
        }
        List<String> names = request.problem().model().observables();
        return new Selection(
                names, names.stream().mapToInt(all.names()::indexOf).toArray());
    }

    /** Measurement errors count as further shocks, and shocks without variance do not count. */
    static LinearProcess process(Request request, Solution solution, Selection observables) {
        LinearProcess process = LinearProcess.of(request.linear(solution), observables);
        Matrix errors = errors(request, solution, observables);
        Matrix b = Dense.beside(process.b(), Matrix.zeros(process.b().rows(), errors.columns()));
        Matrix d = Dense.beside(process.d(), errors);
        Matrix both = Dense.above(b, d);
        int[] active = IntStream.range(0, d.columns())
                .filter(j -> Arrays.stream(both.column(j)).anyMatch(effect -> effect != 0))
                .toArray();
        return new LinearProcess(process.a(), Dense.columns(b, active), process.c(), Dense.columns(d, active));
    }

    /** The names at lag 1, then at lag 2, and so on. */
    static List<String> lagged(List<String> names, int lags) {
        return Display.labels(1, lags).stream()
                .flatMap(lag -> names.stream().map(name -> name + "(-" + lag + ")"))
                .toList();
    }

    /** A row for each of those, and a column for each of n equations; missing if there are no coefficients. */
    static Figure byLag(Optional<List<Matrix>> coefficients, int lags, int n) {
        return Figure.of(Matrix.of(
                lags * n,
                n,
                (row, equation) -> coefficients
                        .map(all -> all.get(row / n).get(equation, row % n))
                        .orElse(Double.NaN)));
    }

    private static Matrix errors(Request request, Solution solution, Selection observables) {
        int count = observables.size();
        if (!(request.problem().model() instanceof EquilibriumModel model)) {
            return Matrix.zeros(count, 0);
        }
        Matrix all =
                model.measurement(solution.steadyState().parameters()).orThrow().errorCovariance();
        int[] at = observables.names().stream()
                .mapToInt(model.observables()::indexOf)
                .toArray();
        return Decompositions.semidefiniteCholesky(
                        Matrix.of(count, count, (i, j) -> at[i] < 0 || at[j] < 0 ? 0 : all.get(at[i], at[j])))
                .orElseThrow();
    }
}
