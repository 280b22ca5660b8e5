package org.saddlepath.api.filter;

import org.saddlepath.api.Matrix;

/**
 * Paths of what is not observed, a row for each period of the data.
 *
 * @param variables levels, a column for each variable of the state space
 * @param shocks in their own units
 * @param errors measurement errors, a column for each observable
 */
public record HiddenPaths(Matrix variables, Matrix shocks, Matrix errors) {}
