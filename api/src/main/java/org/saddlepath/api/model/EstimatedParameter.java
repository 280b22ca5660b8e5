package org.saddlepath.api.model;

import java.util.Optional;

/**
 * A parameter to estimate.
 *
 * <p>The bounds may be infinite and lie within the prior's support. They cut the prior off without renormalising it.
 */
public record EstimatedParameter(String name, double initial, double lower, double upper, Optional<Prior> prior) {}
