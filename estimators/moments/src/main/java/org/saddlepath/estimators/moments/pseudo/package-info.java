/** Pseudo-maximum likelihood on means and covariances that are simulated. */
package org.saddlepath.estimators.moments.pseudo;
