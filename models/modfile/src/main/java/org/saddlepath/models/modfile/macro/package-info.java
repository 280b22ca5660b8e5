/** The macro language, which rewrites the text before anything else reads it. */
package org.saddlepath.models.modfile.macro;
