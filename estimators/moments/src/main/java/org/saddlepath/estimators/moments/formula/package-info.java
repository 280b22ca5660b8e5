/** What a study writes: formulas in dated series, and moments of them. */
package org.saddlepath.estimators.moments.formula;
