/** Expectations as finite sums: quadrature rules and Markov chains. */
package org.saddlepath.numerics.quadrature;
