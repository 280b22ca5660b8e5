package org.saddlepath.models.compiler;

import java.util.Arrays;
import org.saddlepath.models.compiler.Statics.Subsystem;
import org.saddlepath.numerics.kernel.Block;

/** The sparse Jacobian J of a subsystem at one point, and the steps that it suggests. */
final class Linearization {
    /** Below this ratio of pivots, after scaling rows and columns, the Jacobian counts as singular. */
    private static final double SINGULAR = 1e-12;

    private static final double DAMPING = 1e-8;

    /** A column that is this small beside its rows is rounding error, and is not scaled up to look like a slope. */
    private static final double EMPTY_COLUMN = 1e-14;

    private final int size;
    private final int[] rows;
    private final int[] columns;
    private final double[] entries;

    Linearization(Subsystem system, double[] entries) {
        this(system.variables().length, system.rows(), system.columns(), entries);
    }

    Linearization(int size, int[] rows, int[] columns, double[] entries) {
        this.size = size;
        this.rows = rows;
        this.columns = columns;
        this.entries = entries;
    }

    /** J x. */
    double[] times(double[] x) {
        return product(rows, columns, x);
    }

    /** J' x. */
    double[] transposedTimes(double[] x) {
        return product(columns, rows, x);
    }

    /** For each row, the factor that makes its largest element about 1. */
    double[] rowScales() {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return scales(rows, columns, ones, Double.MIN_NORMAL);
    }

    /** The d with J d = -f. If J is singular, as a unit root makes it, the shortest d that comes closest. */
    double[] newtonStep(double[] f) {
        double[] rowScales = rowScales();
        double[] columnScales = scales(columns, rows, rowScales, EMPTY_COLUMN);
        Block system = new Block(size, size + 1);
        for (int k = 0; k < entries.length; k++) {
            system.set(rows[k], columns[k], rowScales[rows[k]] * entries[k] * columnScales[columns[k]]);
        }
        for (int i = 0; i < size; i++) {
            system.set(i, size, -rowScales[i] * f[i]);
        }
        if (!(system.solveInPlace() > SINGULAR)) {
            return shortestStep(f, rowScales);
        }
        double[] step = new double[size];
        Arrays.setAll(step, i -> columnScales[i] * system.get(i, size));
        return step;
    }

    /** Minimises |J d + f|² + λ² |d|² through [λ J; J' -λ] (r, d) = (-f, 0), which does not square the condition. */
    double[] shortestStep(double[] f, double[] rowScales) {
        Block system = new Block(2 * size, 2 * size + 1);
        for (int k = 0; k < entries.length; k++) {
            system.set(rows[k], size + columns[k], rowScales[rows[k]] * entries[k]);
            system.set(size + columns[k], rows[k], rowScales[rows[k]] * entries[k]);
        }
        for (int i = 0; i < size; i++) {
            system.set(i, i, DAMPING);
            system.set(size + i, size + i, -DAMPING);
            system.set(i, 2 * size, -rowScales[i] * f[i]);
        }
        double[] step = new double[size];
        if (system.solveInPlace() > 0) {
            Arrays.setAll(step, i -> system.get(size + i, 2 * size));
        }
        return step;
    }

    private double[] scales(int[] along, int[] across, double[] acrossScales, double least) {
        double[] largest = new double[size];
        for (int k = 0; k < entries.length; k++) {
            largest[along[k]] = Math.max(largest[along[k]], Math.abs(entries[k] * acrossScales[across[k]]));
        }
        Arrays.setAll(largest, i -> largest[i] < least ? 1 : Math.scalb(1.0, -Math.getExponent(largest[i])));
        return largest;
    }

    private double[] product(int[] to, int[] from, double[] x) {
        double[] product = new double[size];
        for (int k = 0; k < entries.length; k++) {
            product[to[k]] += entries[k] * x[from[k]];
        }
        return product;
    }
}
