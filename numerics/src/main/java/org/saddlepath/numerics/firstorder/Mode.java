package org.saddlepath.numerics.firstorder;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.saddlepath.numerics.algebra.Root;
import org.saddlepath.numerics.kernel.Block;

/** A root λ of M(λ) = A λ² + B λ + C with its null vectors, u' M(λ) = 0 and M(λ) v = 0, in the model's own units. */
final class Mode {
    /** Keeps M(λ) just short of singular, so that inverse iteration can solve with it. */
    private static final double NUDGE = 1e-9;

    final Root root;
    private final Linearization linear;
    private final Layout layout;
    private final Complex[] powers;
    private final Complex[] left;
    private final Complex[] right;

    Mode(Linearization linear, Root root) {
        this.linear = linear;
        this.root = root;
        layout = linear.layout;
        Complex value = new Complex(root.real() + NUDGE, root.imaginary());
        powers = new Complex[] {Complex.ONE, value, value.multiply(value), Complex.ZERO};
        left = nullVector(layout.column, layout.equation, linear.equationScale);
        right = nullVector(layout.equation, layout.column, linear.unit);
    }

    /** Each variable's share in the root: the terms of u' M'(λ) v, which do not depend on units. */
    double[] participation() {
        Complex[] terms = new Complex[layout.size];
        Arrays.fill(terms, Complex.ZERO);
        for (int k = 0; k < linear.raw.length; k++) {
            if (layout.timing[k] != Layout.SHOCK) {
                int variable = layout.variableAt[layout.column[k]];
                terms[variable] = terms[variable].add(term(k, linear.raw[k]).multiply(layout.timing[k]));
            }
        }
        double total = Arrays.stream(terms).mapToDouble(Complex::abs).sum();
        return Arrays.stream(terms).mapToDouble(term -> term.abs() / total).toArray();
    }

    /** The share of the leads, against the lags, in the root: 0 for an exogenous process, 1 if it has no state. */
    double forwardShare() {
        double[] sizes = new double[Layout.SHOCK];
        for (int k = 0; k < linear.raw.length; k++) {
            if (layout.timing[k] != Layout.SHOCK) {
                sizes[layout.timing[k]] += term(k, linear.raw[k]).abs();
            }
        }
        return sizes[Layout.LED] / (sizes[Layout.LED] + sizes[Layout.LAGGED]);
    }

    /** The first-order change in the modulus when the derivatives become {@code moved}: dλ = -u' dM v / u' M'(λ) v. */
    double modulusChange(double[] moved) {
        Complex change = Complex.ZERO;
        Complex slope = Complex.ZERO;
        for (int k = 0; k < moved.length; k++) {
            if (layout.timing[k] != Layout.SHOCK) {
                change = change.add(term(k, moved[k] - linear.raw[k]));
                slope = slope.add(term(k, linear.raw[k]).multiply(layout.timing[k]));
            }
        }
        return -change.divide(slope).getReal() * root.modulus();
    }

    private Complex term(int k, double derivative) {
        return left[layout.equation[k]]
                .multiply(right[layout.column[k]])
                .multiply(powers[layout.timing[k]])
                .multiply(derivative);
    }

    /** One step of inverse iteration, with real and imaginary parts stacked. */
    private Complex[] nullVector(int[] rows, int[] columns, double[] scale) {
        int n = layout.size;
        Block system = new Block(2 * n, 2 * n + 1);
        for (int k = 0; k < rows.length; k++) {
            if (layout.timing[k] != Layout.SHOCK) {
                Complex element = powers[layout.timing[k]].multiply(linear.scaled[k]);
                system.add(rows[k], columns[k], element.getReal());
                system.add(n + rows[k], n + columns[k], element.getReal());
                system.add(rows[k], n + columns[k], -element.getImaginary());
                system.add(n + rows[k], columns[k], element.getImaginary());
            }
        }
        for (int i = 0; i < n; i++) {
            system.set(i, 2 * n, 2 + StrictMath.sin(i + 1.0));
        }
        boolean solved = system.solveInPlace() > 0;
        Complex[] vector = new Complex[n];
        Arrays.setAll(
                vector,
                i -> solved
                        ? new Complex(system.get(i, 2 * n), system.get(n + i, 2 * n)).multiply(scale[i])
                        : Complex.NaN);
        return vector;
    }
}
