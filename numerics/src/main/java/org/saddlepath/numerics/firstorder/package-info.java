/** What first-order solvers share: linearisation, the matrix quadratic, the decision rule and the diagnosis. */
package org.saddlepath.numerics.firstorder;
