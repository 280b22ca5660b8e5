package org.saddlepath.api.model;

/** An immutable list of compiled functions of the same inputs. */
public interface Formulas {
    int size();

    /** False if a formula cannot change with an input. */
    boolean uses(int formula, int input);

    /** The exact Jacobian by rows: formula {@code i * inputs.length + j} is that of formula i by {@code inputs[j]}. */
    Formulas derivatives(int... inputs);

    /** An evaluator whose {@code varying} inputs may change between calls of {@link Workspace#fix}. */
    Workspace open(int... varying);

    /** Evaluates the formulas for one thread. Both methods take an array of all the inputs. */
    interface Workspace {
        /** Computes, once, all that does not depend on the varying inputs. It must precede {@link #evaluate}. */
        void fix(double[] inputs);

        /** Writes a value for each formula. Only the varying inputs are read. */
        void evaluate(double[] inputs, double[] values);
    }
}
