/** Estimators, and the samplers and optimisers that they use. */
package org.saddlepath.api.estimate;
