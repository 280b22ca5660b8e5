/** Studies of many cells: comparisons over settings, and Monte Carlo experiments. */
package org.saddlepath.launcher.study.compare;
