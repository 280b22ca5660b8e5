package org.saddlepath.estimators.samplers;

import java.io.Serializable;

/** One chain, for one thread. It is made from a plain state and gives one back. */
interface Walker {
    /** The draw of this number, whose random numbers derive from that number. */
    Point next(long number, Target target);

    double[] state();

    /** Makes a walker from its state. It holds only constants: the seed, the proposal and the options. */
    @FunctionalInterface
    interface Rule extends Serializable {
        Walker start(int chain, double[] state);
    }
}
