package org.saddlepath.api.filter;

import org.saddlepath.api.Matrix;

/**
 * What the data say about the hidden paths.
 *
 * @param mean expectations given the whole sample
 * @param variance the matching variances, element by element
 * @param filtered each period's variables given the data up to that period
 * @param lastCovariance the covariance of the variables in the last period, from which a forecast starts
 */
public record Smoothed(HiddenPaths mean, HiddenPaths variance, Matrix filtered, Matrix lastCovariance) {}
