package org.saddlepath.estimators.moments.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.estimators.moments.distance.Fit;
import org.saddlepath.estimators.moments.distance.LongRun;
import org.saddlepath.estimators.moments.distance.Variance;
import org.saddlepath.estimators.moments.dynamics.Auxiliary;
import org.saddlepath.estimators.moments.dynamics.Dynamics;
import org.saddlepath.estimators.moments.dynamics.SeriesProcess;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.algebra.FilterWeights;
import org.saddlepath.numerics.internal.estimation.Evaluations;

/** Responses to shocks of one standard deviation, by shock, series and period, without the VAR's zero restrictions. */
final class Responses implements Statistic {
    private static final int MOST = 2000;

    /** The model's series, and their one-sided filters. */
    record Structural(Dynamics dynamics, List<FilterWeights> filters) {}

    private final Auxiliary auxiliary;
    private final Auxiliary.Fitted fitted;
    private final Map<String, String> shocks;
    private final int horizon;
    private final Optional<Structural> structural;
    private final List<String> series;
    private final double[] all;
    private final int[] kept;

    /** {@code shocks} gives the VAR's shock for each of the model's. */
    Responses(
            Auxiliary auxiliary,
            Auxiliary.Fitted fitted,
            Map<String, String> shocks,
            int horizon,
            Optional<Structural> structural) {
        this.auxiliary = auxiliary;
        this.fitted = fitted;
        this.shocks = shocks;
        this.horizon = horizon;
        this.structural = structural;
        series = fitted.problem().model().observables();
        if (shocks.size() * series.size() * horizon > MOST) {
            throw new InputException("That makes more than " + MOST + " responses. Shorten the 'horizon'.");
        }
        all = ofVar(fitted, fitted.point()).orThrow();
        kept = IntStream.range(0, all.length).filter(i -> all[i] != 0).toArray();
    }

    /** The responses that {@code like} keeps, for another fit of the VAR. */
    private Responses(Responses like, Auxiliary.Fitted fitted, double[] all) {
        auxiliary = like.auxiliary;
        shocks = like.shocks;
        horizon = like.horizon;
        structural = like.structural;
        series = like.series;
        kept = like.kept;
        this.fitted = fitted;
        this.all = all;
    }

    @Override
    public List<String> names() {
        return Arrays.stream(kept)
                .mapToObj(i -> label(i / horizon) + " at " + i % horizon)
                .toList();
    }

    @Override
    public double[] ofData() {
        return keep(all);
    }

    @Override
    public Outcome<double[]> of(Dataset sample) {
        return auxiliary
                .fitLike(fitted, sample)
                .flatMap(found -> ofVar(found, found.point()))
                .map(this::keep);
    }

    /** A model whose own responses are matched may lack all the other shocks in the data. */
    @Override
    public boolean isSampled() {
        return structural.isEmpty();
    }

    @Override
    public Outcome<Statistic> on(Dataset sample) {
        return auxiliary
                .fitLike(fitted, sample)
                .flatMap(found -> ofVar(found, found.point()).map(values -> new Responses(this, found, values)));
    }

    /** By the delta method, with steps of a thousandth of a standard error. */
    @Override
    public Variance variance(Optional<LongRun> longRun) {
        Variance ofEstimates = auxiliary.variance(fitted, longRun);
        double[] point = fitted.point();
        double[] errors = Fit.errors(ofEstimates.at().apply(point).orThrow());
        double[][] slopes = new double[point.length][];
        for (int j = 0; j < point.length; j++) {
            double step = 1e-3 * errors[j];
            double[] above =
                    keep(ofVar(fitted, Evaluations.moved(point, j, step)).orThrow());
            double[] below =
                    keep(ofVar(fitted, Evaluations.moved(point, j, -step)).orThrow());
            Arrays.setAll(above, i -> (above[i] - below[i]) / (2 * step));
            slopes[j] = above;
        }
        Matrix jacobian = Dense.transpose(Matrix.of(slopes));
        return ofEstimates.map(covariance -> Dense.sandwich(jacobian, covariance), "");
    }

    @Override
    public Optional<Supplier<Function<double[], Outcome<double[]>>>> formula() {
        return structural.map(model -> () -> model.dynamics()
                .open()
                .andThen(solved -> solved.map(process -> keep(responses(process, shocks.keySet(), model.filters())))));
    }

    @Override
    public Result report(Fit fit) {
        double[] model = new double[all.length];
        double[] lower = all.clone();
        double[] upper = all.clone();
        double[] errors = fit.gapErrors();
        Arrays.fill(model, Double.NaN);
        for (int i = 0; i < kept.length; i++) {
            model[kept[i]] = all[kept[i]] - fit.gaps()[i];
            lower[kept[i]] -= 1.96 * errors[i];
            upper[kept[i]] += 1.96 * errors[i];
        }
        double[] periods = IntStream.range(0, horizon).asDoubleStream().toArray();
        List<Chart.Panel> panels = new ArrayList<>();
        for (int path = 0; path < all.length / horizon; path++) {
            int from = path * horizon;
            Function<double[], double[]> own = values -> Arrays.copyOfRange(values, from, from + horizon);
            panels.add(new Chart.Panel(
                    label(path),
                    Chart.Axis.of("period"),
                    Chart.Axis.of(""),
                    List.of(
                            new Chart.Band("95% band", periods, own.apply(lower), own.apply(upper)),
                            new Chart.Curve("VAR", Chart.Mark.LINE, periods, own.apply(all)),
                            new Chart.Curve("model", Chart.Mark.DASHED, periods, own.apply(model)))));
        }
        return Result.builder()
                .chart(new Chart(
                        "responses",
                        "Responses of the VAR and of the model",
                        "To one standard deviation. Responses that the VAR sets to zero are not matched.",
                        panels))
                .build();
    }

    private Outcome<double[]> ofVar(Auxiliary.Fitted var, double[] point) {
        return var.form(point)
                .map(form -> responses(form, shocks.values(), Collections.nCopies(series.size(), FilterWeights.NONE)));
    }

    /** The path after a shock less the path without one; a difference lost in the level's rounding is zero. */
    private double[] responses(SeriesProcess process, Collection<String> chosen, List<FilterWeights> filters) {
        double[][] calm = process.path(new double[process.innovations()][horizon], 0, horizon, 0);
        double[] responses = new double[chosen.size() * series.size() * horizon];
        int at = 0;
        for (String shock : chosen) {
            if (!process.shocks().contains(shock)) {
                throw new InputException(
                        "The model has no shock '" + shock + "'." + Spelling.suggest(shock, process.shocks()));
            }
            double[][] innovations = new double[process.innovations()][horizon];
            innovations[process.shocks().indexOf(shock)][0] = 1;
            double[][] shocked = process.path(innovations, 0, horizon, 0);
            for (int i = 0; i < series.size(); i++) {
                FilterWeights filter = filters.get(i);
                for (int t = 0; t < horizon; t++, at++) {
                    for (int h = 0; h < filter.weights().length && filter.first() + h <= t; h++) {
                        int then = t - filter.first() - h;
                        double change = shocked[i][then] - calm[i][then];
                        responses[at] +=
                                Math.abs(change) > 1e-14 * Math.abs(calm[i][then]) ? filter.weights()[h] * change : 0;
                    }
                }
            }
        }
        return responses;
    }

    private String label(int path) {
        return series.get(path % series.size()) + " to "
                + List.copyOf(shocks.keySet()).get(path / series.size());
    }

    private double[] keep(double[] values) {
        return Arrays.stream(kept).mapToDouble(i -> values[i]).toArray();
    }
}
