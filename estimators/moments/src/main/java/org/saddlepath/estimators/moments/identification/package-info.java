/** Whether a model's solution, moments and likelihood can tell its parameters apart. */
package org.saddlepath.estimators.moments.identification;
