package org.saddlepath.models.regimes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.model.Variables;
import org.saddlepath.numerics.internal.parameters.Parameter;
import org.saddlepath.numerics.internal.parameters.ParameterChoices;
import org.saddlepath.numerics.internal.parameters.ParameterSet;
import org.saddlepath.numerics.internal.parameters.Series;
import org.saddlepath.numerics.internal.regimes.Regimes;
import org.saddlepath.numerics.internal.regimes.RegressionSpace;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** A switching regression or a mixture, with its data. */
final class RegressionModel extends RegimeModel {
    /** What a study chose. */
    record Shape(Terms terms, Chains chains, ParameterChoices choices, Options options) {
        RegressionModel unseen() {
            return of(
                    Series.unseen(options),
                    terms.regressors.stream().map(name -> new double[0]).toList());
        }

        RegressionModel of(Series series, List<double[]> regressors) {
            requireRoom(terms.regimes, terms.memory(), series.values().length);
            Regression regression = new Regression(terms, series.values(), regressors);
            ParameterSet parameters = choices.apply(declare(this, series, regression));
            Labels labels = new Labels(chains, 0, terms.forLabels(), parameters.names(), choices, options);
            return new RegressionModel(this, parameters, labels, series, regression, regressors);
        }
    }

    final Regression regression;
    private final Shape shape;
    private final Series series;
    private final List<double[]> regressors;

    private RegressionModel(
            Shape shape,
            ParameterSet parameters,
            Labels labels,
            Series series,
            Regression regression,
            List<double[]> regressors) {
        super(parameters, series.observables(), shape.chains(), List.of(labels));
        this.shape = shape;
        this.series = series;
        this.regression = regression;
        this.regressors = regressors;
    }

    @Override
    public List<String> explained() {
        return List.of(series.name());
    }

    @Override
    public Model forData(Dataset data) {
        List<String> names = shape.terms().regressors;
        return shape.of(
                Series.chosen(shape.options(), data, names).requireVariation(2),
                names.stream().map(data::series).toList());
    }

    @Override
    public String defaultFilter() {
        return "hamilton";
    }

    @Override
    protected List<double[]> starts() {
        return new RegimeStarts(this).best();
    }

    @Override
    public Outcome<StateSpace> stateSpace(double[] values) {
        return ordered(values).flatMap(this::space).map(space -> space);
    }

    /** Whatever the order of the regimes. */
    Outcome<Space> space(double[] values) {
        double[] kept = values.clone();
        return regimes(kept, shape.terms().memory()).flatMap(regimes -> {
            Space space = new Space(regimes, kept);
            return Arrays.stream(space.variances()).allMatch(variance -> variance > 0)
                    ? Outcome.of(space)
                    : Outcome.rejected("no variance", () -> "Every regime's variance must be positive.");
        });
    }

    @Override
    Outcome<Dynamics> process(double[] values, Purpose purpose) {
        if (purpose != Purpose.RESPONSES) {
            requireNoRegressors();
        }
        return space(values).map(space -> new Companion(shape.terms(), values, series.name()).atRest(space.regimes()));
    }

    @Override
    public Outcome<Forecasts> forecast(double[] values, Dataset observations, int horizon) {
        requireNoRegressors();
        Series y = Series.of(observations, series.name());
        int lags = shape.terms().lags;
        if (y.end() < Math.max(1, lags)
                || Arrays.stream(y.values(), y.end() - lags, y.end()).anyMatch(Double::isNaN)) {
            throw new InputException("A forecast needs the last " + lags + " values of '" + series.name()
                    + "'. End the 'sample' before the gap.");
        }
        return space(values)
                .flatMap(space -> new Companion(shape.terms(), values, series.name())
                        .forecast(space, y, on(observations), horizon));
    }

    private Regression on(Dataset observations) {
        double[] y = observations.series(series.name());
        if (Arrays.equals(y, regression.y)) {
            return regression;
        }
        if (!regressors.isEmpty() && y.length != regression.y.length) {
            throw new IllegalArgumentException("The regressors are those of other data; call forData first");
        }
        return new Regression(shape.terms(), y, regressors);
    }

    private void requireNoRegressors() {
        if (!regressors.isEmpty()) {
            throw new InputException("This task would need values of " + String.join(", ", shape.terms().regressors)
                    + " beyond the sample, and the model does not explain them. Use 'ar' in place of 'regressors'.");
        }
    }

    private static List<Parameter> declare(Shape shape, Series series, Regression regression) {
        Terms terms = shape.terms();
        double[] pooled = new double[terms.variance() + 1];
        double[] scales = new double[pooled.length];
        Arrays.fill(scales, 1);
        pooled[terms.variance()] = 1;
        if (series.isSeen()) {
            int needed = terms.places[terms.variance()][terms.regimes - 1]
                    + shape.chains().parameters.size()
                    + 3;
            if (regression.usablePeriods() < needed) {
                throw new InputException("'" + series.name() + "' has " + regression.usablePeriods()
                        + " periods with all their lags and" + " regressors, and the model needs at least " + needed
                        + ". Lengthen the sample, or choose a smaller model.");
            }
            LinearFit fit = regression.pooled();
            System.arraycopy(fit.coefficients(), 0, pooled, 0, terms.variance());
            pooled[terms.variance()] = new Series(series.name(), fit.residuals(), series.dates()).variance();
            if (fit.exact()) {
                throw new InputException("The regressors and lags explain '" + series.name()
                        + "' exactly, so no regime has any variance.");
            }
            scales[0] = Math.sqrt(series.variance());
            for (int term = 1; term < terms.firstLag(); term++) {
                Series x = new Series(
                        terms.regressors.get(term - 1), regression.design().get(term), series.dates());
                scales[term] =
                        Math.sqrt(series.variance() / x.requireVariation(2).variance());
            }
            if (!fit.redundant().isEmpty()) {
                throw new InputException(
                        "The term '" + terms.stem(fit.redundant().get(0))
                                + "' is a combination of the constant and the terms before it. Drop it.");
            }
        }
        List<Parameter> declared = new ArrayList<>(terms.declare(pooled, scales));
        declared.addAll(shape.chains().parameters);
        return declared;
    }

    /** The model at some parameters. */
    final class Space implements RegressionSpace {
        private final Regimes regimes;
        private final double[] values;

        private Space(Regimes regimes, double[] values) {
            this.regimes = regimes;
            this.values = values;
        }

        @Override
        public Regimes regimes() {
            return regimes;
        }

        @Override
        public double[] variances() {
            return shape.terms().byRegime(shape.terms().variance(), values);
        }

        @Override
        public Residuals residuals(Dataset observations) {
            return on(observations).at(values);
        }

        @Override
        public Variables variables() {
            List<String> names = new ArrayList<>(regimes.indicators());
            names.add("fitted");
            return Variables.of(names);
        }

        @Override
        public List<String> shocks() {
            return List.of("e");
        }
    }
}
