package org.saddlepath.solvers.perfectforesight;

import org.saddlepath.api.Location;
import org.saddlepath.api.Monitor;

/**
 * The options of the solver.
 *
 * @param horizon 0 to let the solver choose
 * @param terminalGiven whether the terminal values are the user's, and so need not be a steady state
 */
record Settings(
        int horizon,
        boolean terminalGiven,
        double tolerance,
        int mostIterations,
        boolean homotopy,
        Location place,
        Monitor monitor) {}
