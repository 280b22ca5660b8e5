package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.Filtered;
import org.saddlepath.api.filter.HiddenPaths;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.parameters.ObservationDriven;
import org.saddlepath.numerics.internal.regimes.RegimeSpace;

/** The variables, shocks and measurement errors that the whole sample implies. */
public final class Smoothing extends Analysis {
    private static final String SIGNALS = "On the scale of the data, with trends and without measurement errors.";

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "smooth", "Smoothed variables, observables, shocks and measurement errors")
                .withOptions(Request.VARIABLES, DataScale.RESTORE_MEAN, Uncertainty.LEVEL, Uncertainty.DRAWS)
                .withNeeds(Need.LIKELIHOOD)
                .withEquations("E(x(t) | all data), and the same for the shocks and the measurement errors")
                .withLiterature(
                        "Durbin and Koopman (2012), Time Series Analysis by State Space Methods",
                        "Ireland (2004), Journal of Economic Dynamics and Control");
    }

    @Override
    void check(Request request) {
        if (!(request.problem().model() instanceof ObservationDriven)) {
            request.checkHidden();
        } else if (request.options().isGiven(DataScale.RESTORE_MEAN)) {
            throw new InputException(
                    request.options().location(DataScale.RESTORE_MEAN),
                    "This model's series follow from the data, and none is smoothed. Remove 'restore_mean'.");
        }
    }

    @Override
    Result run(Request request) {
        if (request.problem().model() instanceof ObservationDriven model) {
            return implied(request, model);
        }
        History point = History.of(request);
        Selection variables = request.variables(point.space().variables());
        Dataset data = request.problem().observations();
        DataScale scale = new DataScale(request);
        Bands bands = point.bands(request, history -> figures(history, variables, data));
        List<String> dates = data.dates().labels();
        List<String> observables = request.problem().model().observables();

        Report report = new Report(bands.result().put("dates", dates), dates, bands.note());
        report.result().table(summary(bands.get(1).value(), point.space().shocks()));
        report.add(
                "variables",
                "Smoothed variables",
                "Levels, given the whole sample." + (scale.shifts(point.space()) ? DataScale.UNSHIFTED : ""),
                bounded(bands.get(0), point, variables),
                variables.names());
        report.add(
                "shocks",
                "Smoothed shocks",
                "In their own units.",
                bands.get(1),
                point.space().shocks());
        bands.get(2).putColumns(report.result(), List.of("errors"), observables);
        if (Dense.maxAbs(bands.get(2).value()) > 0) {
            report.show(
                    "errors",
                    "Smoothed measurement errors",
                    "Data less the model's variable.",
                    bands.get(2),
                    observables);
        }
        Banded signals = bands.get(3).map(scale::restore);
        signals.putColumns(report.result(), List.of("observables"), observables);
        if (scale.shifts(point.space())) {
            report.show("observables", "Smoothed observables", SIGNALS + scale.note(), signals, observables);
        } else {
            report.tabulate("observables", "Smoothed observables", SIGNALS, signals, observables);
        }
        addFiltered(request, point, variables, report);
        return report.result().build();
    }

    /** For a model whose unobserved series follow from the data. */
    private static Result implied(Request request, ObservationDriven model) {
        Dataset data = request.problem().observations();
        Dataset point = model.history(request.problem().parameters(), data).orThrow();
        Selection variables = request.variables(Variables.of(point.names()));
        Bands bands = Uncertainty.around(
                request,
                () -> parameters -> model.history(parameters, data)
                        .map(paths -> List.of(Figure.of(Matrix.of(
                                paths.periods(),
                                variables.size(),
                                (t, i) -> paths.get(t, variables.indices()[i]))))));
        List<String> dates = data.dates().labels();
        Report report = new Report(bands.result().put("dates", dates), dates, bands.note());
        report.add("variables", "Implied series", "Given the data up to each date.", bands.get(0), variables.names());
        return report.result().build();
    }

    /** What is not yet known in a diffuse start is missing. */
    private static void addFiltered(Request request, History point, Selection variables, Report report) {
        Dataset data = request.problem().observations();
        Optional<Filtered> more = request.problem().filter().open(data).filtered(point.space());
        Matrix levels = point.smoothed().filtered();
        Banded filtered = Banded.exact(Dense.columns(
                more.map(known -> whereFinite(levels, known.variance())).orElse(levels), variables.indices()));
        filtered.putColumns(report.result(), List.of("filtered"), variables.names());
        Table table = Table.of("filtered", "Filtered variables")
                .with("date", report.dates())
                .withNote("Levels, given the data up to each date.");
        report.result().table(filtered.addTo(table, variables.names()).asDetail());
        Banded.exact(Dense.columns(point.smoothed().variance().variables(), variables.indices()))
                .putColumns(report.result(), List.of("variances", "variables"), variables.names());
        more.ifPresent(known -> {
            Banded.exact(Dense.columns(known.variance(), variables.indices()))
                    .putColumns(report.result(), List.of("variances", "filtered"), variables.names());
            Banded errors = Banded.exact(whereFinite(known.predictionErrors(), known.predictionVariances()));
            Banded variances = Banded.exact(known.predictionVariances());
            errors.putColumns(report.result(), List.of("prediction_errors"), data.names());
            variances.putColumns(report.result(), List.of("variances", "prediction_errors"), data.names());
            Table errorTable = errors.addTo(
                    Table.of("prediction-errors", "One-step prediction errors").with("date", report.dates()),
                    data.names());
            report.result()
                    .table(variances
                            .addTo(
                                    errorTable,
                                    data.names().stream()
                                            .map(name -> name + " variance")
                                            .toList())
                            .asDetail());
        });
    }

    /** Keeps the bands of regimes' probabilities between 0 and 1. */
    private static Banded bounded(Banded paths, History point, Selection variables) {
        int indicators = point.space() instanceof RegimeSpace space
                ? space.regimes().indicators().size()
                : 0;
        return paths.map(side -> Matrix.of(
                side.rows(),
                side.columns(),
                (t, i) -> variables.indices()[i] < indicators
                        ? Math.max(0, Math.min(1, side.get(t, i)))
                        : side.get(t, i)));
    }

    private static Matrix whereFinite(Matrix values, Matrix variances) {
        return Matrix.of(
                values.rows(),
                values.columns(),
                (t, i) -> Double.isFinite(variances.get(t, i)) ? values.get(t, i) : Double.NaN);
    }

    private static List<Figure> figures(History history, Selection variables, Dataset data) {
        HiddenPaths mean = history.smoothed().mean();
        HiddenPaths variance = history.smoothed().variance();
        return List.of(
                Figure.uncertain(
                        Dense.columns(mean.variables(), variables.indices()),
                        Dense.columns(variance.variables(), variables.indices())),
                Figure.uncertain(mean.shocks(), variance.shocks()),
                Figure.uncertain(mean.errors(), variance.errors()),
                SmoothedObservables.of(history, data));
    }

    /** Over the periods that the model explains. */
    private static Table summary(Matrix all, List<String> shocks) {
        Matrix paths = Dense.rows(
                all,
                IntStream.range(0, all.rows())
                        .filter(t -> !Double.isNaN(Arrays.stream(all.row(t)).sum()))
                        .toArray());
        SecondMoments moments = SecondMoments.ofSample(paths, 1);
        return Table.of("summary", "Smoothed shocks over the sample")
                .with("shock", shocks)
                .with("mean", SecondMoments.means(paths))
                .with("std", moments.deviations())
                .with("autocorrelation", Dense.diagonal(moments.correlations(1)))
                .withNote("Under the model, shocks have mean zero and no autocorrelation.");
    }

    private record Report(Result.Builder result, List<String> dates, String bandNote) {
        void add(String key, String title, String note, Banded paths, List<String> names) {
            paths.putColumns(result, List.of(key), names);
            show(key, title, note, paths, names);
        }

        void tabulate(String id, String title, String note, Banded paths, List<String> names) {
            Table table = Table.of(id, title).with("date", dates).withNote(note + bandNote);
            result.table(paths.addTo(table, names).asDetail());
        }

        void show(String id, String title, String note, Banded paths, List<String> names) {
            tabulate(id, title, note, paths, names);
            double[] x = Display.counting(0, dates.size());
            result.chart(Display.chart(
                    id,
                    title,
                    note + bandNote,
                    names,
                    Chart.Axis.labelled("date", dates),
                    i -> paths.line("smoothed", x, i)));
        }
    }
}
