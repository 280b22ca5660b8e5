package org.saddlepath.solvers.blanchardkahn;

import java.util.Arrays;
import java.util.Optional;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.firstorder.Quadratic;

/**
 * King and Watson's reduction of D E w(+1) = F w to a system whose lead matrix is invertible. Each combination of
 * equations without a lead is an identity, which is solved for a jump and substituted out, until none is left.
 */
final class KingWatson {
    /** The equations are scaled to one, so singular values are on an absolute scale. */
    private static final double NEGLIGIBLE = 1e-10;

    /**
     * The system in the states and the jumps that remain.
     *
     * @param next D in D E w(+1) = F w, now invertible
     * @param now F
     * @param forward the model's forward variables as combinations of w
     */
    record Reduced(Matrix next, Matrix now, Matrix forward) {}

    private final int states;
    private Matrix next;
    private Matrix now;
    private Matrix forward;

    private KingWatson(Quadratic quadratic) {
        Quadratic.Pencil pencil = quadratic.pencil();
        states = quadratic.states();
        next = pencil.next();
        now = pencil.now();
        forward = Dense.beside(Matrix.zeros(quadratic.forward(), states), Matrix.identity(quadratic.forward()));
    }

    /** Empty if an identity binds the states alone, so that most initial states have no solution. */
    static Optional<Reduced> reduce(Quadratic quadratic) {
        return new KingWatson(quadratic).reduce();
    }

    private Optional<Reduced> reduce() {
        while (true) {
            Decompositions.Singular lead = Decompositions.singular(next);
            int order = next.rows();
            int rank = rank(lead);
            if (rank == order) {
                return Optional.of(new Reduced(next, now, forward));
            }
            Matrix rows = Dense.transpose(lead.u());
            Optional<Matrix> solved = substitution(Dense.times(Dense.part(rows, rank, 0, order - rank, order), now));
            if (solved.isEmpty()) {
                return Optional.empty();
            }
            Matrix dynamic = Dense.part(rows, 0, 0, rank, order);
            next = Dense.times(dynamic, next, solved.get());
            now = Dense.times(dynamic, now, solved.get());
            forward = Dense.times(forward, solved.get());
        }
    }

    /** Given identities G w = 0, the old w in terms of the states and the combinations of jumps that stay free. */
    private Optional<Matrix> substitution(Matrix identities) {
        int count = identities.rows();
        int jumps = identities.columns() - states;
        Decompositions.Singular onJumps = Decompositions.singular(Dense.part(identities, 0, states, count, jumps));
        if (rank(onJumps) < count) {
            return Optional.empty();
        }
        Matrix fromStates = Dense.times(
                Matrix.of(jumps, count, (i, j) -> -onJumps.v().get(i, j) / onJumps.values()[j]),
                Dense.transpose(onJumps.u()),
                Dense.part(identities, 0, 0, count, states));
        return Optional.of(Dense.above(
                Dense.beside(Matrix.identity(states), Matrix.zeros(states, jumps - count)),
                Dense.beside(fromStates, Dense.part(onJumps.v(), 0, count, jumps, jumps - count))));
    }

    private static int rank(Decompositions.Singular svd) {
        return (int)
                Arrays.stream(svd.values()).filter(value -> value > NEGLIGIBLE).count();
    }
}
