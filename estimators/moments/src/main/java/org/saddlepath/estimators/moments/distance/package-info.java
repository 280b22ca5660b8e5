/** Minimum distance: weights, the search, standard errors and tests, for any set of moment conditions. */
package org.saddlepath.estimators.moments.distance;
