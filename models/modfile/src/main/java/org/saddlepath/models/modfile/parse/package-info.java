/** From expanded text to a model's structure and the file's statements. */
package org.saddlepath.models.modfile.parse;
