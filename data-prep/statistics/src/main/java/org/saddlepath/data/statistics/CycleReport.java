package org.saddlepath.data.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;

/** The tables, charts and keys of the business-cycle task. Output is the first series. */
record CycleReport(
        CycleMoments layout,
        Dataset cycles,
        Map<String, Estimates> ofData,
        Map<String, Estimates> ofModel,
        String note) {
    /** Moments with their standard errors or, for a model, their spread across samples. */
    record Estimates(double[] values, double[] errors) {}

    private record Row(String series, String kind, double[] numbers) {}

    Result build() {
        Result.Builder result = Result.builder().put("output", output()).put("observations", cycles.periods());
        ofData.forEach((name, estimates) -> put(result, "data", "se", name, estimates));
        ofModel.forEach((name, estimates) -> put(result, "model", "model_sd", name, estimates));
        Map<String, Integer> volatility = new LinkedHashMap<>();
        volatility.put("s.d.", CycleMoments.DEVIATION);
        volatility.put("relative s.d.", CycleMoments.RELATIVE);
        IntStream.rangeClosed(1, layout.lags())
                .forEach(lag -> volatility.put("ACF " + lag, layout.autocorrelation(lag)));
        Map<String, Integer> comovement = new LinkedHashMap<>();
        IntStream.rangeClosed(-layout.lags(), layout.lags())
                .forEach(lead ->
                        comovement.put(lead == 0 ? "t" : (lead > 0 ? "t+" : "t") + lead, layout.withOutput(lead)));
        result.table(table("volatility", "Business cycles, " + Selection.span(cycles), volatility)
                        .withNote(note))
                .table(table("comovement", "Correlations with " + output() + " at t", comovement)
                        .withNote("A series leads the cycle if its strongest correlation comes before t."))
                .chart(new Chart(
                        "comovement",
                        "Correlations with " + output() + " at t",
                        note,
                        cycles.names().stream().map(this::panel).toList()));
        DataTask.chart("cycles", "Cycles", cycles).ifPresent(result::chart);
        return result.build();
    }

    private String output() {
        return cycles.names().get(0);
    }

    private void put(Result.Builder result, String valuesKey, String errorsKey, String name, Estimates estimates) {
        for (String key : List.of(valuesKey, errorsKey)) {
            double[] numbers = key.equals(valuesKey) ? estimates.values() : estimates.errors();
            result.put(List.of(key, "std", name), numbers[CycleMoments.DEVIATION])
                    .put(List.of(key, "relative_std", name), numbers[CycleMoments.RELATIVE])
                    .put(
                            List.of(key, "autocorrelation", name),
                            Arrays.copyOfRange(
                                    numbers, layout.autocorrelation(1), layout.autocorrelation(layout.lags()) + 1))
                    .put(List.of(key, "cross_correlation", name), withOutput(numbers));
        }
    }

    private Table table(String id, String title, Map<String, Integer> columns) {
        List<Row> rows = new ArrayList<>();
        ofData.forEach((name, estimates) -> {
            rows.add(new Row(name, "data", estimates.values()));
            rows.add(new Row(name, "s.e.", estimates.errors()));
            Estimates model = ofModel.get(name);
            if (model != null) {
                rows.add(new Row(name, "model", model.values()));
            }
        });
        Table table = Table.of(id, title)
                .with(
                        "series",
                        rows.stream()
                                .map(row -> row.series() + " (" + row.kind() + ")")
                                .toList());
        for (Map.Entry<String, Integer> column : columns.entrySet()) {
            table = table.with(
                    column.getKey(),
                    rows.stream()
                            .mapToDouble(row -> row.numbers()[column.getValue()])
                            .toArray());
        }
        return table;
    }

    private Chart.Panel panel(String name) {
        double[] leads = Selection.count(-layout.lags(), layout.lags() + 1);
        List<Chart.Series> curves = new ArrayList<>();
        Estimates data = ofData.get(name);
        if (data != null) {
            curves.add(new Chart.Band("data ± 2 s.e.", leads, bound(data, -2), bound(data, 2)));
            curves.add(new Chart.Curve("data", Chart.Mark.LINE, leads, withOutput(data.values())));
        }
        Estimates model = ofModel.get(name);
        if (model != null) {
            curves.add(new Chart.Curve("model", Chart.Mark.DASHED, leads, withOutput(model.values())));
        }
        return new Chart.Panel(name + " at t+k", Chart.Axis.of("k"), Chart.Axis.of("correlation"), curves);
    }

    private double[] bound(Estimates estimates, double errors) {
        double[] bound = new double[layout.size()];
        Arrays.setAll(
                bound,
                i -> Math.max(
                        -1,
                        Math.min(1, estimates.values()[i] + errors * estimates.errors()[i])));
        return withOutput(bound);
    }

    private double[] withOutput(double[] numbers) {
        return Arrays.copyOfRange(numbers, layout.withOutput(-layout.lags()), layout.size());
    }
}
