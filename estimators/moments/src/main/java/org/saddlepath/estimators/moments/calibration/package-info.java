/** Parameters that hit targets, and measures of how well a calibrated model fits. */
package org.saddlepath.estimators.moments.calibration;
