/** Padded matrices and the vectorised loops that the likelihood spends its time in. */
package org.saddlepath.numerics.kernel;
