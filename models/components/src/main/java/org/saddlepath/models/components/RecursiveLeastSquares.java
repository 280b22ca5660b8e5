package org.saddlepath.models.components;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.parameters.Series;
import org.saddlepath.numerics.internal.regression.RecursiveFit;

/** Least squares on a growing sample, and the CUSUM tests. */
public final class RecursiveLeastSquares implements Method<Task> {
    /** Brown, Durbin and Evans's 5% lines are ± this times √n (1 + 2r/n) after r of n residuals. */
    private static final double CUSUM_LINE = 0.948;

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "recursive-ls",
                        "Recursive least squares, recursive residuals and the CUSUM tests of stability")
                .withOptions(Series.CHOICE, Design.REGRESSORS, Design.OWN_LAGS, Design.CONSTANT)
                .withNeeds(Need.DATA)
                .withEquations("""
                        w = (y - x'b) / √(1 + x' (X'X)⁻¹ x), where b and X are those of the earlier periods
                        CUSUM(r) = (w(1) + … + w(r)) / sd(w), against ±0.948 √n (1 + 2 r / n)
                        CUSUM of squares(r) = (w(1)² + … + w(r)²) / Σ w², against r / n""")
                .withLiterature("Brown, Durbin and Evans (1975), Journal of the Royal Statistical Society B");
    }

    @Override
    public Task create(Options options, Context context) {
        return new Task() {
            @Override
            public void check(Problem problem) {
                Design.ofOne(options, problem.data());
            }

            @Override
            public Output run(Problem problem) {
                return Output.of(report(Design.ofOne(options, problem.data())));
            }
        };
    }

    /** A period that the earlier ones can predict. */
    private record Step(int period, double residual, RecursiveFit.Coefficients coefficients) {}

    private static List<Step> steps(Design design) {
        RecursiveFit fit = new RecursiveFit(design.names.size());
        List<Step> steps = new ArrayList<>();
        for (int t = 0; t < design.explained.periods(); t++) {
            double y = design.explained.get(t, 0);
            double residual = design.isUsable(t) && !Double.isNaN(y) ? fit.add(design.row(t), y) : Double.NaN;
            if (!Double.isNaN(residual)) {
                steps.add(new Step(t, residual, fit.coefficients()));
            }
        }
        return steps;
    }

    private static Result report(Design design) {
        List<Step> steps = steps(design);
        int[] rows = steps.stream().mapToInt(Step::period).toArray();
        double[] residuals = steps.stream().mapToDouble(Step::residual).toArray();
        double variance = Dense.dot(residuals, residuals) / rows.length;
        List<String> dates =
                Arrays.stream(rows).mapToObj(design.explained.dates()::label).toList();
        Result.Builder result =
                Result.builder().put("dates", dates).put("sigma2", variance).put("residuals", residuals);
        Table paths =
                Table.of("paths", "Recursive estimates").with("date", dates).with("residual", residuals);
        Matrix estimates = Matrix.of(
                rows.length,
                design.names.size(),
                (t, j) -> steps.get(t).coefficients().values()[j]);
        Matrix errors = Matrix.of(
                rows.length,
                estimates.columns(),
                (t, j) -> Math.sqrt(variance * steps.get(t).coefficients().variances()[j]));
        List<Chart.Panel> panels = new ArrayList<>();
        for (int j = 0; j < estimates.columns(); j++) {
            String name = design.names.get(j);
            double[] path = estimates.column(j);
            double[] error = errors.column(j);

            result.put(List.of("coefficients", name), path).put(List.of("se", name), error);
            paths = paths.with(name, path).with(name + " s.e.", error);
            panels.add(panel(
                    name,
                    dates,
                    path,
                    path,
                    Arrays.stream(error).map(se -> 2 * se).toArray()));
        }
        result.table(Table.of("estimates", "Least squares on the whole sample")
                        .with("regressor", design.names)
                        .with("estimate", estimates.row(rows.length - 1))
                        .with("s.e.", errors.row(rows.length - 1)))
                .chart(new Chart(
                        "coefficients",
                        "Recursive estimates",
                        "With two standard errors, from the whole sample's residual variance.",
                        panels));
        return result.include(stability(residuals, dates))
                .table(paths.asDetail())
                .build();
    }

    /** The sums are scaled by the residuals' sample deviation, and the squares' bound is Edgerton and Wells's. */
    private static Result stability(double[] residuals, List<String> dates) {
        int n = residuals.length;
        double squares = Dense.dot(residuals, residuals);
        double deviation =
                Math.sqrt((squares - Math.pow(Arrays.stream(residuals).sum(), 2) / n) / (n - 1));
        double[] sums = new double[n];
        double[] shares = new double[n];
        Arrays.setAll(sums, r -> (r == 0 ? 0 : sums[r - 1]) + residuals[r] / deviation);
        Arrays.setAll(shares, r -> (r == 0 ? 0 : shares[r - 1]) + residuals[r] * residuals[r] / squares);
        double[] even =
                IntStream.rangeClosed(1, n).mapToDouble(r -> (double) r / n).toArray();
        double[] lines = Arrays.stream(even)
                .map(share -> CUSUM_LINE * Math.sqrt(n) * (1 + 2 * share))
                .toArray();
        double half = n / 2.0 - 1;
        double bound =
                n < 12 ? Double.NaN : 1.3581015 / Math.sqrt(half) - 0.6701218 / half - 0.8858694 / Math.pow(half, 1.5);
        double[] statistics = {
            IntStream.range(0, n)
                    .mapToDouble(r -> CUSUM_LINE * Math.abs(sums[r]) / lines[r])
                    .max()
                    .orElseThrow(),
            IntStream.range(0, n)
                    .mapToDouble(r -> Math.abs(shares[r] - even[r]))
                    .max()
                    .orElseThrow()
        };
        double[] critical = {CUSUM_LINE, bound};
        List<String> keys = List.of("cusum", "cusum_squares");
        Result.Builder result = Result.builder();
        for (int k = 0; k < 2; k++) {
            result.put(List.of(keys.get(k), "path"), k == 0 ? sums : shares)
                    .put(List.of(keys.get(k), "statistic"), statistics[k])
                    .put(List.of(keys.get(k), "critical"), critical[k]);
        }
        List<String> titles = List.of("CUSUM", "CUSUM of squares");
        return result.table(Table.of("stability", "Tests of stability")
                        .with("test", titles)
                        .with("statistic", statistics)
                        .with("5% critical value", critical)
                        .withNote("A larger statistic rejects constant coefficients and variance."))
                .chart(new Chart(
                        "stability",
                        "Tests of stability",
                        "A path that leaves its band rejects stability at 5%.",
                        List.of(
                                panel(titles.get(0), dates, sums, new double[n], lines),
                                panel(
                                        titles.get(1),
                                        dates,
                                        shares,
                                        even,
                                        Arrays.stream(even).map(share -> bound).toArray()))))
                .build();
    }

    private static Chart.Panel panel(String title, List<String> dates, double[] path, double[] centre, double[] reach) {
        double[] x = IntStream.range(0, path.length).asDoubleStream().toArray();
        return new Chart.Panel(
                title,
                Chart.Axis.labelled("date", dates),
                Chart.Axis.of(""),
                List.of(
                        new Chart.Band(
                                "band",
                                x,
                                IntStream.range(0, x.length)
                                        .mapToDouble(t -> centre[t] - reach[t])
                                        .toArray(),
                                IntStream.range(0, x.length)
                                        .mapToDouble(t -> centre[t] + reach[t])
                                        .toArray()),
                        new Chart.Curve("path", Chart.Mark.LINE, x, path)));
    }
}
