/** Classic calibration exercises on consumption: the welfare cost of fluctuations, and the equity premium. */
package org.saddlepath.estimators.moments.consumption;
