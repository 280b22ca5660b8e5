/** Text, tokens and the expressions of the three languages that meet in a .mod file. */
package org.saddlepath.models.modfile.syntax;
