package org.saddlepath.models.var;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Which shocks linear restrictions identify, after Rubio-Ramírez, Waggoner and Zha. At a point that meets them, another
 * structure with the same reduced form turns the shocks by an orthogonal Q, and must satisfy Mⱼ qⱼ = 0 for each shock j.
 *
 * @param ranks of Mⱼ stacked on the unit vectors of shock j and of the shocks that are globally identified
 */
record RankCondition(int[] restrictions, int[] ranks, boolean[] local) {
    private static final double TOLERANCE = 1e-9;

    /** From each Mⱼ at a generic point, with a row for each restriction and a column for each shock. */
    static RankCondition of(List<Matrix> rows) {
        int n = rows.size();
        int[] ranks = new int[n];
        for (int pass = 0; pass < n; pass++) {
            for (int shock = 0; shock < n; shock++) {
                int j = shock;
                int[] known = IntStream.range(0, n)
                        .filter(k -> k == j || ranks[k] == n)
                        .toArray();
                if (ranks[j] < n) {
                    ranks[j] = Decompositions.singular(Dense.above(rows.get(j), Dense.rows(Matrix.identity(n), known)))
                            .rank(TOLERANCE);
                }
            }
        }
        boolean global = Arrays.stream(ranks).allMatch(rank -> rank == n);
        return new RankCondition(rows.stream().mapToInt(Matrix::rows).toArray(), ranks, unmoved(rows, global));
    }

    /** A small turn is Q = I + K with K skew. A shock is locally identified if no K with Mⱼ K eⱼ = 0 moves it. */
    private static boolean[] unmoved(List<Matrix> rows, boolean global) {
        int n = rows.size();
        boolean[] unmoved = new boolean[n];
        Arrays.fill(unmoved, true);
        if (global) {
            return unmoved;
        }
        int planes = n * (n - 1) / 2;
        List<double[]> equations = new ArrayList<>(List.of(new double[planes]));
        for (int j = 0; j < n; j++) {
            for (int r = 0; r < rows.get(j).rows(); r++) {
                double[] equation = new double[planes];
                for (int k = 0; k < n; k++) {
                    if (k != j) {
                        equation[plane(j, k)] = (k < j ? 1 : -1) * rows.get(j).get(r, k);
                    }
                }
                equations.add(equation);
            }
        }
        Decompositions.Singular system = Decompositions.singular(Matrix.of(equations.toArray(double[][]::new)));
        for (int free = system.rank(TOLERANCE); free < planes; free++) {
            for (int j = 0; j < n; j++) {
                for (int k = 0; k < n; k++) {
                    unmoved[j] &= k == j || Math.abs(system.v().get(plane(j, k), free)) < Math.sqrt(TOLERANCE);
                }
            }
        }
        return unmoved;
    }

    private static int plane(int j, int k) {
        return Math.max(j, k) * (Math.max(j, k) - 1) / 2 + Math.min(j, k);
    }

    boolean isGlobal(int shock) {
        return ranks[shock] == ranks.length;
    }

    /** The names of the shocks that are not even locally identified. */
    List<String> unidentified(List<String> shocks) {
        return IntStream.range(0, local.length)
                .filter(j -> !local[j])
                .mapToObj(shocks::get)
                .toList();
    }

    /** The start of a message about shocks that are not identified. */
    static String complaint(List<String> shocks) {
        return "The restrictions do not identify the shock" + (shocks.size() > 1 ? "s '" : " '")
                + String.join("', '", shocks) + "'.";
    }

    Result report(List<String> shocks) {
        int n = shocks.size();
        List<String> verdicts = IntStream.range(0, n)
                .mapToObj(j -> isGlobal(j) ? "globally" : local[j] ? "locally" : "no")
                .toList();
        Result.Builder result = Result.builder();
        for (int j = 0; j < n; j++) {
            result.put(List.of("rank_condition", shocks.get(j), "restrictions"), restrictions[j])
                    .put(List.of("rank_condition", shocks.get(j), "rank"), ranks[j])
                    .put(List.of("rank_condition", shocks.get(j), "identified"), verdicts.get(j));
        }
        return result.table(Table.of("rank-condition", "Rank condition")
                        .with("shock", shocks)
                        .with(
                                "restrictions",
                                Arrays.stream(restrictions).asDoubleStream().toArray())
                        .with("rank", Arrays.stream(ranks).asDoubleStream().toArray())
                        .with("identified", verdicts)
                        .withNote(
                                "Rank " + n + " proves that a shock is unique up to its sign. One that is only locally"
                                        + " identified may have a distant twin that fits as well."))
                .build();
    }
}
