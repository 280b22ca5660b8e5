package org.saddlepath.models.modfile.matlab;

import java.util.Set;
import org.saddlepath.api.Location;
import org.saddlepath.api.Matrix;

/** What a MATLAB name holds. */
public sealed interface Value {
    static Value of(double number) {
        return new Numbers(Matrix.diagonal(number));
    }

    record Numbers(Matrix matrix) implements Value {}

    record Text(String text) implements Value {}

    /** The result of code that was not run, with the place and the reason, as a clause. It spreads to all that reads it. */
    record Unknown(Location location, String reason) implements Value {}

    /** A value, and the parameters from which it was computed. */
    record Traced(Value value, Set<String> sources) {
        public static Traced of(Value value) {
            return new Traced(value, Set.of());
        }

        /** NaN unless the value is one number. */
        public double number() {
            return value instanceof Numbers numbers && Matrices.isScalar(numbers.matrix())
                    ? numbers.matrix().get(0, 0)
                    : Double.NaN;
        }
    }
}
