/** Random streams and probability distributions. */
package org.saddlepath.numerics.random;
