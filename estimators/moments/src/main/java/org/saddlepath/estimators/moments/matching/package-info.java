/** Estimators that bring a statistic of the model close to the same statistic of the data. */
package org.saddlepath.estimators.moments.matching;
