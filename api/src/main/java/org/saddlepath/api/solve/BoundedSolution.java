package org.saddlepath.api.solve;

/** A solution that was fitted on a box of states. Beyond the box it extrapolates, and warns that it does. */
public interface BoundedSolution extends Solution {
    /** The least level of a variable in the box; minus infinity if the box does not limit it. */
    double lower(int variable);

    /** The greatest level of a variable in the box; infinity if the box does not limit it. */
    double upper(int variable);

    /** The same rule without the warning, for a caller that leaves the box on purpose. */
    Solution silent();
}
