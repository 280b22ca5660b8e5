/** The arithmetic of MATLAB, as far as calibrations use it. Nothing here has an effect outside the session. */
package org.saddlepath.models.modfile.matlab;
