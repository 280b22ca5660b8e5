package org.saddlepath.api.filter;

import org.saddlepath.api.Matrix;

/**
 * What a filter knows as it goes, a row for each period. A variance is infinite while the start is still diffuse.
 *
 * @param variance of the variables, given the data up to that period
 * @param predictionErrors each observable less its expectation given earlier periods; NaN where it is missing
 * @param predictionVariances the variances of those errors
 */
public record Filtered(Matrix variance, Matrix predictionErrors, Matrix predictionVariances) {}
