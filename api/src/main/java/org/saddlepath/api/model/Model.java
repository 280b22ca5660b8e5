package org.saddlepath.api.model;

import java.util.List;
import org.saddlepath.api.data.Dataset;

/**
 * Anything with named parameters. Subtypes say how parameters lead to data.
 *
 * <p>A parameter vector, everywhere in the api, holds a value for each of {@link #parameterNames} in that order. Shock
 * and measurement-error scales are parameters like any other, named {@code stderr e} and {@code corr e, u}.
 */
public interface Model {
    List<String> parameterNames();

    /** A fresh array of the calibrated values; NaN where there is none. */
    double[] parameterValues();

    /** The parameters to estimate, in the order of an estimated vector. */
    default List<EstimatedParameter> estimated() {
        return List.of();
    }

    /** Estimated vectors from which to search as well as from the initial values, where there may be several peaks. */
    default List<double[]> otherStarts() {
        return List.of();
    }

    /** The names of the observed series. */
    default List<String> observables() {
        return List.of();
    }

    /** This model as it applies to a data set: a model whose size or start depends on the data takes it here. */
    default Model forData(Dataset data) {
        return this;
    }
}
