/** Orthogonality conditions that the user writes: residuals times instruments. */
package org.saddlepath.estimators.moments.conditions;
