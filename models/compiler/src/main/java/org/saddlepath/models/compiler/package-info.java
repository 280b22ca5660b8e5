/**
 * Writes an equilibrium model from equations; start at {@link org.saddlepath.models.compiler.ModelBuilder}.
 *
 * <p>Expressions enter a graph in which equal subexpressions are one node. Auxiliary variables and derivatives are
 * more nodes. A tape evaluates a list of nodes, and turns into bytecode once it is run often.
 */
package org.saddlepath.models.compiler;
