package org.saddlepath.estimators.bayesian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Prior;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.estimators.bayesian.Draws.Draw;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** Prior against posterior densities, traces, and the table of the thinned draws behind them. */
final class PosteriorCharts {
    private static final int GRID = 160;
    private static final int TRACE_POINTS = 300;
    private static final int MOST_TRACED_CHAINS = 8;

    private PosteriorCharts() {}

    static Result of(List<EstimatedParameter> parameters, List<Draw> draws, Executor executor) {
        List<Chart.Panel> densities =
                executor.map(parameters.size(), i -> density(parameters.get(i), each(draws, draw -> draw.point()[i])));
        List<Chart.Panel> traces = new ArrayList<>();
        traces.add(trace("log-posterior", draws, Draw::logPosterior));
        Table table = Table.of("draws", "Posterior draws, thinned")
                .with("chain", each(draws, draw -> draw.chain() + 1))
                .with("draw", each(draws, draw -> draw.number() + 1.0))
                .with("logposterior", each(draws, Draw::logPosterior));
        for (int i = 0; i < parameters.size(); i++) {
            int index = i;
            double[] values = each(draws, draw -> draw.point()[index]);
            traces.add(trace(parameters.get(i).name(), draws, draw -> draw.point()[index]));
            table = table.with(parameters.get(i).name(), values);
        }
        return Result.builder()
                .chart(new Chart(
                        "posteriors", "Priors and posteriors", "Posteriors are Gaussian kernel estimates.", densities))
                .chart(new Chart("traces", "Traces", "Kept draws, thinned.", traces))
                .table(table.asDetail())
                .build();
    }

    /** The axis covers the posterior, and as much of the prior as leaves the posterior visible. */
    private static Chart.Panel density(EstimatedParameter parameter, double[] values) {
        Prior prior = parameter.prior().orElseThrow();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double low = Quantiles.of(sorted, 0.001);
        double high = Quantiles.of(sorted, 0.999);
        double width = high - low;
        double from = Math.max(
                parameter.lower(), Math.min(low - width / 10, Math.max(prior.quantile(0.01), low - 2 * width)));
        double to = Math.min(
                parameter.upper(), Math.max(high + width / 10, Math.min(prior.quantile(0.99), high + 2 * width)));
        double[] grid = IntStream.rangeClosed(0, GRID)
                .mapToDouble(k -> from + (to - from) * k / GRID)
                .toArray();
        double[] before =
                Arrays.stream(grid).map(x -> Math.exp(prior.logDensity(x))).toArray();
        return new Chart.Panel(
                parameter.name(),
                Chart.Axis.of(""),
                Chart.Axis.of(""),
                List.of(
                        new Chart.Curve("prior", Chart.Mark.DASHED, grid, before),
                        new Chart.Curve("posterior", Chart.Mark.LINE, grid, kernelDensity(parameter, sorted, grid))));
    }

    /** Silverman's bandwidth, with the mass that falls beyond a bound reflected back. */
    private static double[] kernelDensity(EstimatedParameter parameter, double[] sorted, double[] grid) {
        double quartiles = Quantiles.of(sorted, 0.75) - Quantiles.of(sorted, 0.25);
        double bandwidth = 1.06
                * Math.min(Math.sqrt(Convergence.variance(sorted)), quartiles / 1.34)
                * Math.pow(sorted.length, -0.2);
        return Arrays.stream(grid)
                .map(x -> {
                    double sum = 0;
                    for (double draw : sorted) {
                        sum += kernel((x - draw) / bandwidth)
                                + kernel((x + draw - 2 * parameter.lower()) / bandwidth)
                                + kernel((x + draw - 2 * parameter.upper()) / bandwidth);
                    }
                    return sum / (sorted.length * bandwidth * Math.sqrt(2 * Math.PI));
                })
                .toArray();
    }

    private static double kernel(double z) {
        return Math.abs(z) < 5 ? Math.exp(-z * z / 2) : 0;
    }

    private static Chart.Panel trace(String title, List<Draw> draws, ToDoubleFunction<Draw> value) {
        Map<Integer, List<Draw>> byChain =
                draws.stream().collect(Collectors.groupingBy(Draw::chain, TreeMap::new, Collectors.toList()));
        List<Chart.Series> lines = new ArrayList<>();
        byChain.forEach((chain, all) -> {
            int every = Math.max(1, all.size() / TRACE_POINTS);
            List<Draw> shown = IntStream.range(0, all.size() / every)
                    .mapToObj(k -> all.get(k * every))
                    .toList();
            if (chain < MOST_TRACED_CHAINS) {
                lines.add(new Chart.Curve(
                        "chain " + (chain + 1),
                        Chart.Mark.LINE,
                        each(shown, draw -> draw.number() + 1.0),
                        each(shown, value)));
            }
        });
        return new Chart.Panel(title, Chart.Axis.of("draw"), Chart.Axis.of(""), lines);
    }

    private static double[] each(List<Draw> draws, ToDoubleFunction<Draw> value) {
        return draws.stream().mapToDouble(value).toArray();
    }
}
