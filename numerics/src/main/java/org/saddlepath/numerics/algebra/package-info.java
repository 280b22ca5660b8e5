/** Dense linear algebra on immutable matrices. */
package org.saddlepath.numerics.algebra;
