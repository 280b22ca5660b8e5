/** Solvers, and the decision rules that they return. */
package org.saddlepath.api.solve;
