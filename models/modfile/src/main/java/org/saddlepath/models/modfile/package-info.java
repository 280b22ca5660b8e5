/**
 * Reads and runs Dynare files. Text passes through the macro processor to the parser, which yields the model's
 * structure and a list of statements. A session then performs the statements in order.
 */
package org.saddlepath.models.modfile;
