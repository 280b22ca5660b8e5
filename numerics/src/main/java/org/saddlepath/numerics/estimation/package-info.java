/** What likelihood-based estimators share: the criterion, its peak and the curvature there. */
package org.saddlepath.numerics.estimation;
