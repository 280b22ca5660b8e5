package org.saddlepath.numerics.algebra;

/** An eigenvalue. An infinite one has an infinite real part; one that a singular pencil leaves open is NaN. */
public record Root(double real, double imaginary) {
    public double modulus() {
        return StrictMath.hypot(real, imaginary);
    }
}
