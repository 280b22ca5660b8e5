package org.saddlepath.estimators.moments.distance;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Executor;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.inference.PValues;

/** Andrews and Fair's Wald test, (θ₁ - θ₂)' (V₁ + V₂)⁻¹ (θ₁ - θ₂), at a given date or at the worst of many. */
final class BreakTest {
    static final Option<String> DATE = Option.optional(
            "break",
            OptionType.text(),
            "Test for a break in the parameters: the first date of the second part, or unknown to search");
    static final Option<Double> TRIM = Option.of(
            "trim",
            OptionType.real("a number between 0 and 0.5", share -> share > 0 && share < 0.5),
            0.15,
            "The share at each end of the sample in which no break is sought");

    private static final int MOST_DATES = 200;

    /** The covariance of the estimate on a part of the sample. */
    @FunctionalInterface
    interface Errors {
        Matrix of(Conditions part, Fit fit);
    }

    private record Split(int row, Fit early, Fit late, double wald) {}

    private final Dates dates;
    private final int[] rows;

    BreakTest(Options options, Dates dates) {
        this.dates = dates;
        String date = options.get(DATE);
        if (date.equals("unknown")) {
            int first = (int) Math.ceil(options.get(TRIM) * dates.size());
            int span = Math.max(0, dates.size() - 2 * first);
            int count = Math.min(span + 1, MOST_DATES);
            rows = IntStream.range(0, count)
                    .map(i -> first + (int) ((long) i * span / Math.max(1, count - 1)))
                    .toArray();
        } else {
            rows = new int[] {dates.labels().indexOf(date)};
            if (rows[0] < 1) {
                throw new InputException(
                        options.location(DATE),
                        "'break' must be unknown, or a date after " + dates.label(0) + " and up to "
                                + dates.label(dates.size() - 1) + ", but is '" + date + "'.");
            }
        }
    }

    /** Refuses a break that leaves either part too short. */
    void check(Conditions conditions) {
        try {
            conditions.part(0, rows[0]);
            conditions.part(rows[rows.length - 1], dates.size());
        } catch (InputException e) {
            throw new InputException(
                    "The break leaves too short a part; move it inwards, or raise 'trim'. " + e.getMessage());
        }
    }

    /**
     * Adds the details to {@code result} and returns the test. The asymptotic errors choose the date, and the statistic
     * there has {@code errors}. It is at most the supremum that the p-value assumes.
     */
    FitReport.Test run(
            Conditions conditions,
            Fit whole,
            Procedure procedure,
            Errors errors,
            Context context,
            Result.Builder result) {
        List<Outcome<Split>> outcomes =
                context.executor().map(rows.length, i -> split(conditions, whole, procedure, rows[i]));
        List<Split> splits = outcomes.stream()
                .filter(Outcome::isAccepted)
                .map(Outcome::orThrow)
                .toList();
        Split worst = splits.stream()
                .max(Comparator.comparingDouble(Split::wald))
                .orElseGet(() -> outcomes.get(0).orThrow());
        if (splits.size() < rows.length) {
            context.monitor()
                    .warn("At " + (rows.length - splits.size()) + " of " + rows.length + " break dates a part has no"
                            + " estimate. The largest statistic is that of the others.");
        }
        List<String> names = whole.unknowns().names();
        if (IntStream.range(0, names.size())
                .anyMatch(j -> whole.unknowns().isOnBound(j, worst.early().point())
                        || whole.unknowns().isOnBound(j, worst.late().point()))) {
            context.monitor()
                    .warn("In a part of the sample an estimate is on a bound, so the break test does not hold.");
        }
        Matrix early = errors.of(conditions.part(0, worst.row()), worst.early());
        Matrix late = errors.of(conditions.part(worst.row(), dates.size()), worst.late());
        double statistic =
                wald(worst.early(), worst.late(), Dense.plus(early, late)).orThrow();
        double[] earlyErrors = Fit.errors(early);
        double[] lateErrors = Fit.errors(late);
        String date = dates.label(worst.row());
        result.put(List.of("break", "date"), date);
        for (int j = 0; j < names.size(); j++) {
            result.put(
                            List.of("break", "before", names.get(j), "estimate"),
                            worst.early().point()[j])
                    .put(List.of("break", "before", names.get(j), "se"), earlyErrors[j])
                    .put(
                            List.of("break", "after", names.get(j), "estimate"),
                            worst.late().point()[j])
                    .put(List.of("break", "after", names.get(j), "se"), lateErrors[j]);
        }
        result.table(Table.of("break", "Estimates before " + date + ", and from then on")
                .with("parameter", names)
                .with("before", worst.early().point())
                .with("s.e. before", earlyErrors)
                .with("after", worst.late().point())
                .with("s.e. after", lateErrors));
        if (rows.length > 1) {
            result.chart(chart(splits));
        }
        double size = dates.size();
        return new FitReport.Test(
                "break",
                (rows.length > 1 ? "largest break (Andrews), at " : "break (Andrews-Fair) at ") + date,
                statistic,
                names.size(),
                PValues.supremum(statistic, names.size(), rows[0] / size, rows[rows.length - 1] / size));
    }

    private Outcome<Split> split(Conditions conditions, Fit whole, Procedure procedure, int row) {
        try {
            Unknowns unknowns = whole.unknowns();
            Fit early = procedure.fit(conditions.part(0, row), unknowns, whole.point(), Executor.SEQUENTIAL);
            Fit late = procedure.fit(conditions.part(row, dates.size()), unknowns, whole.point(), Executor.SEQUENTIAL);
            return wald(early, late, Dense.plus(early.covariance(), late.covariance()))
                    .map(statistic -> new Split(row, early, late, statistic));
        } catch (NoAnswerException e) {
            return Outcome.rejected("no estimate", () -> "With a break at " + dates.label(row) + ": " + e.getMessage());
        }
    }

    private static Outcome<Double> wald(Fit early, Fit late, Matrix covariance) {
        return Weight.inverseOf(covariance, early.unknowns().names())
                .map(precision -> precision.distance(Broyden.minus(late.point(), early.point())));
    }

    private Chart chart(List<Split> splits) {
        Chart.Curve curve = new Chart.Curve(
                "Wald statistic",
                Chart.Mark.LINE,
                IntStream.range(0, splits.size()).asDoubleStream().toArray(),
                splits.stream().mapToDouble(Split::wald).toArray());
        Chart.Axis axis = Chart.Axis.labelled(
                "break date",
                splits.stream().map(split -> dates.label(split.row())).toList());
        return new Chart(
                "break",
                "Evidence of a break, by date",
                "With the asymptotic errors.",
                List.of(new Chart.Panel("", axis, Chart.Axis.of("Wald statistic"), List.of(curve))));
    }
}
