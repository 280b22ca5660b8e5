package org.saddlepath.api.filter;

import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.model.Model;

/** A model whose likelihood is a formula and needs no filter. Several threads may call it at once. */
public interface LikelihoodModel extends Model {
    /** The columns of {@code observations} are the model's observables, in order. */
    Outcome<Likelihood> likelihood(double[] parameters, Dataset observations);
}
