package org.saddlepath.solvers.perturbation;

/**
 * The terms of one degree in the Taylor series of the equations. Term k adds to equation {@code equations[k]} its
 * coefficient times the deviations of {@code degree} elements of the point. A product may be listed more than once.
 */
record Terms(int degree, int[] equations, int[] arguments, double[] coefficients) {
    int size() {
        return equations.length;
    }

    int argument(int term, int place) {
        return arguments[term * degree + place];
    }

    /** The end of the run of terms that share their equation and first {@code places} arguments with {@code term}. */
    int endOfRun(int term, int places) {
        int end = term + 1;
        while (end < size() && equations[end] == equations[term] && startAlike(term, end, places)) {
            end++;
        }
        return end;
    }

    private boolean startAlike(int one, int other, int places) {
        for (int place = 0; place < places; place++) {
            if (argument(one, place) != argument(other, place)) {
                return false;
            }
        }
        return true;
    }
}
