package org.saddlepath.api.filter;

import java.util.List;
import java.util.Optional;
import org.saddlepath.api.model.Variables;

/** A hidden process and what is observed of it. A filter works on the subtypes it knows, and refuses the others. */
public interface StateSpace {
    /** The hidden variables that a smoother reports. */
    Variables variables();

    List<String> shocks();

    /** The same process in linear Gaussian form, if it has one. */
    Optional<LinearStateSpace> linear();
}
