package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.algebra.Root;
import org.saddlepath.numerics.algebra.Schur;
import org.saddlepath.numerics.kernel.Block;

/** H(ω) = D + C (exp(iω) I - A)⁻¹ B, and the filtered second moments that are integrals of H H*. */
final class FrequencyResponse {
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12);
    private static final double NARROWEST_PANEL = 1e-7;

    private record Node(double frequency, double weight) {}

    /** In a Schur basis, so that each frequency costs one back substitution. */
    private final LinearProcess process;

    private final List<Root> roots;

    FrequencyResponse(LinearProcess original) {
        Schur form = Schur.above(original.a(), Double.POSITIVE_INFINITY);
        process = original.inBasis(form.basis());
        roots = form.roots();
    }

    /** |H(ω)|², variables by shocks. */
    private Matrix power(double frequency) {
        Matrix h = at(frequency);
        int k = process.shocks();
        return Matrix.of(h.rows(), k, (i, j) -> h.get(i, j) * h.get(i, j) + h.get(i, k + j) * h.get(i, k + j));
    }

    /** The filtered variance that each shock causes, variables by shocks. */
    Matrix varianceByShock(Cycle cycle) {
        Matrix total = Matrix.zeros(process.variables(), process.shocks());
        for (Node node : nodes(cycle, 0)) {
            total = Dense.plus(total, Dense.scale(node.weight(), power(node.frequency())));
        }
        return total;
    }

    /** The filtered E y y(-k)' for k from 0 to {@code lags}: the integral of the real part of H H* exp(iωk). */
    List<Matrix> autocovariances(Cycle cycle, int lags) {
        int n = process.variables();
        int k = process.shocks();
        List<Block> sums =
                Stream.generate(() -> new Block(n, n)).limit(lags + 1L).toList();
        for (Node node : nodes(cycle, lags)) {
            Matrix h = at(node.frequency());
            Block earlier = Block.of(Dense.transpose(h));
            for (int lag = 0; lag <= lags; lag++) {
                double cosine = node.weight() * StrictMath.cos(lag * node.frequency());
                double sine = node.weight() * StrictMath.sin(lag * node.frequency());
                Matrix turned = Matrix.of(
                        n,
                        2 * k,
                        (i, j) -> cosine * h.get(i, j) + (j < k ? -sine * h.get(i, k + j) : sine * h.get(i, j - k)));
                sums.get(lag).addProduct(Block.of(turned), earlier);
            }
        }
        return sums.stream().map(Block::toMatrix).toList();
    }

    /** The real part of H, and beside it the imaginary part. */
    Matrix at(double frequency) {
        int n = process.a().rows();
        int k = process.shocks();
        double[][] x = new double[n][];
        for (int last = n - 1; last >= 0; ) {
            int first = roots.get(last).imaginary() == 0 ? last : last - 1;
            solveBlock(first, last + 1 - first, frequency, x);
            last = first - 1;
        }
        Matrix carried = Dense.times(process.c(), Matrix.of(n, 2 * k, (i, j) -> x[i][j]));
        return Dense.plus(carried, Dense.beside(process.d(), Matrix.zeros(process.variables(), k)));
    }

    /** Solves one diagonal block of (exp(iω) I - A) X = B, with real and imaginary parts stacked. */
    private void solveBlock(int first, int width, double frequency, double[][] x) {
        int k = process.shocks();
        Block system = new Block(2 * width, 2 * width + k);
        for (int i = 0; i < width; i++) {
            double[] known = Arrays.copyOf(process.b().row(first + i), 2 * k);
            for (int later = first + width; later < x.length; later++) {
                double coefficient = process.a().get(first + i, later);
                for (int j = 0; j < known.length; j++) {
                    known[j] += coefficient * x[later][j];
                }
            }
            for (int j = 0; j < width; j++) {
                double real =
                        (i == j ? StrictMath.cos(frequency) : 0) - process.a().get(first + i, first + j);
                system.set(i, j, real);
                system.set(width + i, width + j, real);
            }
            system.set(i, width + i, -StrictMath.sin(frequency));
            system.set(width + i, i, StrictMath.sin(frequency));
            for (int j = 0; j < 2 * k; j++) {
                system.set(j / k * width + i, 2 * width + j % k, known[j]);
            }
        }
        boolean regular = system.solveInPlace() > 0;
        for (int i = 0; i < width; i++) {
            x[first + i] = new double[2 * k];
            for (int j = 0; j < 2 * k; j++) {
                x[first + i][j] = regular ? system.get(j / k * width + i, 2 * width + j % k) : Double.NaN;
            }
        }
    }

    /** Frequencies from 0 to π, with weights that hold the filter's gain and the factor 1 / π. */
    private List<Node> nodes(Cycle cycle, int lags) {
        List<Node> nodes = new ArrayList<>();
        if (cycle.grid() > 0) {
            for (int j = 0; 2 * j <= cycle.grid(); j++) {
                nodes.add(new Node(
                        2 * Math.PI * j / cycle.grid(), (j == 0 || 2 * j == cycle.grid() ? 1.0 : 2.0) / cycle.grid()));
            }
        } else if (cycle.lowestFrequency() < cycle.highestFrequency()) {
            addPanels(cycle, cycle.lowestFrequency(), cycle.highestFrequency(), lags, nodes);
        }
        return nodes.stream()
                .map(node -> new Node(node.frequency(), node.weight() * cycle.squaredGain(node.frequency())))
                .filter(node -> node.weight() > 0)
                .toList();
    }

    /** Gauss-Legendre panels, halved until each is small beside its distance from the integrand's poles. */
    private void addPanels(Cycle cycle, double from, double to, int lags, List<Node> nodes) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double allowed = Math.min(6.0 / (lags + Math.min(roots.size(), 60) + 10), 0.5 * distanceToPole(cycle, middle));
        if (half > Math.max(allowed, NARROWEST_PANEL)) {
            addPanels(cycle, from, middle, lags, nodes);
            addPanels(cycle, middle, to, lags, nodes);
            return;
        }
        for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
            nodes.add(new Node(middle + half * GAUSS.getPoint(i), half * GAUSS.getWeight(i) / Math.PI));
        }
    }

    private double distanceToPole(Cycle cycle, double frequency) {
        double distance = Double.POSITIVE_INFINITY;
        if (cycle.smoothing() > 0) {
            double corner = StrictMath.pow(4 * cycle.smoothing(), -0.25);
            distance = StrictMath.hypot(frequency - corner, corner);
        }
        for (Root root : roots) {
            boolean cancelled = cycle.smoothing() > 0 && LinearProcess.isUnit(root);
            if (root.modulus() > 0 && !cancelled) {
                distance = Math.min(
                        distance,
                        StrictMath.hypot(frequency - LinearProcess.frequency(root), StrictMath.log(root.modulus())));
            }
        }
        return distance;
    }
}
