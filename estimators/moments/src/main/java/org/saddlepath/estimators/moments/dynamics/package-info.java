/** What a solved model says of some series: their paths, population moments and spectra. */
package org.saddlepath.estimators.moments.dynamics;
