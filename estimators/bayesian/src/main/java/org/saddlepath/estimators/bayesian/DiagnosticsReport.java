package org.saddlepath.estimators.bayesian;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;

/** The convergence diagnostics of every parameter, and what the effective draws cost. */
final class DiagnosticsReport {
    /** Bauwens and Lubrano's rule: the running mean stays within this many standard deviations of its end. */
    private static final double CUSUM_BAND = 0.05;

    private DiagnosticsReport() {}

    /** Times go into a table only, so that the values are the same in every run. */
    static Result of(List<String> names, List<Marginal> marginals, Draws draws, Effort effort) {
        double total = (double) draws.length() * draws.chains();
        double worst = marginals.stream()
                .mapToDouble(marginal -> marginal.convergence().ess())
                .min()
                .orElseThrow();
        String thinning = draws.stride() == 1
                ? ""
                : " Quantiles and diagnostics use one draw in " + draws.stride() + ", so ESS may be understated.";
        return Result.builder()
                .include(of(names, marginals, draws.length(), total, "Convergence", thinning))
                .put(List.of("draws", "chains"), draws.chains())
                .put(List.of("draws", "length"), draws.length())
                .put(List.of("draws", "stride"), draws.stride())
                .put(List.of("draws", "evaluations"), effort.evaluations())
                .put(List.of("draws", "ess"), worst)
                .table(Table.of("speed", "Effective draws of the worst parameter")
                        .with("measure", List.of("effective draws", "for each 1,000 evaluations", "a second"))
                        .with(
                                "value",
                                new double[] {worst, 1000 * worst / effort.evaluations(), worst / effort.seconds()})
                        .withNote("The " + effort.evaluations() + " evaluations include tuning, and the time also any"
                                + " search for the mode."))
                .build();
    }

    static Result of(
            List<String> names, List<Marginal> marginals, long length, double total, String title, String note) {
        Result.Builder result = Result.builder();
        for (int i = 0; i < names.size(); i++) {
            result.put(List.of("parameters", names.get(i)), marginals.get(i).diagnostics(total));
        }
        return result.table(Table.of("convergence", title)
                        .with("parameter", names)
                        .with(
                                "R-hat",
                                each(
                                        marginals,
                                        marginal -> marginal.convergence().rhat()))
                        .with(
                                "bulk ESS",
                                each(
                                        marginals,
                                        marginal ->
                                                Math.rint(marginal.convergence().ess())))
                        .with(
                                "tail ESS",
                                each(
                                        marginals,
                                        marginal ->
                                                Math.rint(marginal.convergence().tailEss())))
                        .with("NSE", each(marginals, Marginal::nse))
                        .with(
                                "RNE",
                                each(
                                        marginals,
                                        marginal -> marginal.convergence().basicEss() / total))
                        .with("Geweke z", each(marginals, Marginal::worstGeweke))
                        .with("CUSUM", each(marginals, Marginal::drift))
                        .withNote("Aim for R-hat under 1.01, ESS over 400 and CUSUM under 0.05. NSE is the mean's"
                                + " numerical standard error, RNE the effective share of the draws, and z the worst"
                                + " chain's." + note))
                .chart(new Chart(
                        "cusum",
                        "CUSUM paths",
                        "The running mean less the final one, in standard deviations. It should stay in the band.",
                        IntStream.range(0, names.size())
                                .mapToObj(i ->
                                        panel(names.get(i), marginals.get(i).cusum(), length))
                                .toList()))
                .build();
    }

    private static Chart.Panel panel(String name, double[] path, long length) {
        double[] numbers = IntStream.rangeClosed(1, path.length)
                .mapToDouble(k -> Math.floor((double) k * length / path.length))
                .toArray();
        double[] ends = {numbers[0], (double) length};
        return new Chart.Panel(
                name,
                Chart.Axis.of("draw"),
                Chart.Axis.of(""),
                List.of(
                        new Chart.Band("±0.05", ends, new double[] {-CUSUM_BAND, -CUSUM_BAND}, new double[] {
                            CUSUM_BAND, CUSUM_BAND
                        }),
                        new Chart.Curve("CUSUM", Chart.Mark.LINE, numbers, path)));
    }

    private static double[] each(List<Marginal> marginals, ToDoubleFunction<Marginal> number) {
        return marginals.stream().mapToDouble(number).toArray();
    }
}
