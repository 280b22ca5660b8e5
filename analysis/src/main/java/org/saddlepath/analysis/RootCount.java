package org.saddlepath.analysis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Root;
import org.saddlepath.numerics.firstorder.FirstOrder;
import org.saddlepath.numerics.firstorder.Roots;
import org.saddlepath.numerics.internal.solving.SteadyStateWarning;

/** The roots of the linearised model. It reports, and does not fail, when they rule out a unique solution. */
public final class RootCount extends Analysis {
    private static final int SHOWN_ON_EACH_SIDE = 15;

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class, "roots", "The roots of the linearised model and the Blanchard-Kahn conditions")
                .withNeeds(Need.EQUILIBRIUM_MODEL)
                .withEquations("""
                        A unique stable solution needs as many roots outside the unit circle as forward-looking variables""")
                .withLiterature("Blanchard and Kahn (1980), Econometrica");
    }

    @Override
    Result run(Request request) {
        Roots roots = FirstOrder.roots(
                        request.problem().equilibriumModel(), request.problem().parameters())
                .orThrow();
        SteadyStateWarning.give(
                request.problem().equilibriumModel(),
                request.problem().parameters(),
                request.context().monitor());
        List<Root> all = roots.values();
        String verdict = roots.failure().orElse("unique");
        String count = "Unstable roots: " + roots.unstable() + ". Forward-looking variables: " + roots.forward() + ".";
        roots.failure()
                .ifPresent(failure -> request.context()
                        .monitor()
                        .warn("The model has no unique stable solution (" + failure + "). " + count));
        String note = count + " Solution: " + verdict + ". A missing modulus is infinite.";
        int stable = all.size() - roots.unstable();
        int from = Math.max(0, stable - SHOWN_ON_EACH_SIDE);
        int to = Math.min(all.size(), stable + SHOWN_ON_EACH_SIDE);

        Result.Builder result = Result.builder()
                .put("verdict", verdict)
                .put("unstable", roots.unstable())
                .put("forward", roots.forward())
                .put("moduli", part(all, Root::modulus))
                .put("real", part(all, Root::real))
                .put("imaginary", part(all, Root::imaginary));
        Table whole = table("roots", "Roots", all, 0).withNote(note);
        if (to - from < all.size()) {
            result.table(table("nearest", "Roots nearest the unit circle", all.subList(from, to), from)
                    .withNote(note));
        }
        return result.table(to - from < all.size() ? whole.asDetail() : whole)
                .chart(chart(all))
                .build();
    }

    private static Table table(String id, String title, List<Root> roots, int before) {
        return Table.of(id, title)
                .with("root", Display.labels(before + 1, roots.size()))
                .with("modulus", part(roots, Root::modulus))
                .with("real", part(roots, Root::real))
                .with("imaginary", part(roots, Root::imaginary));
    }

    private static Chart chart(List<Root> all) {
        List<Root> near = all.stream().filter(root -> root.modulus() <= 3).toList();
        List<Root> circle = IntStream.rangeClosed(0, 120)
                .mapToObj(k -> new Root(StrictMath.cos(k * Math.PI / 60), StrictMath.sin(k * Math.PI / 60)))
                .toList();
        List<Chart.Series> series = List.of(
                new Chart.Curve(
                        "unit circle", Chart.Mark.DASHED, part(circle, Root::real), part(circle, Root::imaginary)),
                new Chart.Curve("roots", Chart.Mark.POINTS, part(near, Root::real), part(near, Root::imaginary)));
        return new Chart(
                "roots",
                "Roots",
                "Those of modulus up to 3.",
                List.of(new Chart.Panel("", Chart.Axis.of("real"), Chart.Axis.of("imaginary"), series)));
    }

    private static double[] part(List<Root> roots, ToDoubleFunction<Root> part) {
        return roots.stream().mapToDouble(part).toArray();
    }
}
