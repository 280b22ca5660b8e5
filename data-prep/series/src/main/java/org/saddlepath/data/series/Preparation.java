package org.saddlepath.data.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Options;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.numerics.internal.files.DataSource;

/** Reads the files, settles the sample and evaluates each series. */
record Preparation(List<SourceFile> files, List<Definition> listed, Options options, Monitor monitor)
        implements DataSource {
    @Override
    public Dataset load(List<String> observables) {
        List<Definition> series = new ArrayList<>(listed);
        List<String> raw = observables.stream()
                .filter(name -> listed.stream().noneMatch(given -> given.name().equals(name)))
                .toList();
        raw.forEach(name -> series.add(Definition.ofColumn(name, options.location())));
        listed.stream().filter(given -> !observables.contains(given.name())).forEach(given -> warnOfSlip(given, raw));
        try {
            List<String> needed =
                    series.stream().flatMap(Definition::columns).distinct().toList();
            Join join = Join.of(files, needed, options.find(DataFiles.CONVERT_TO), monitor);
            if (series.isEmpty()) {
                Rows rows = Sample.chosen(options, join.table().dates())
                        .orElse(new Rows(0, join.table().periods()));
                return reported(join.table().slice(rows.from(), rows.to()));
            }
            return reported(prepare(series, join));
        } catch (InputException e) {
            throw e.orAt(options.location());
        }
    }

    /** A formula under a misspelt name would leave its observable to the untransformed column. */
    private void warnOfSlip(Definition given, List<String> raw) {
        Spelling.nearest(given.name(), raw)
                .ifPresent(near -> monitor.warn(given.location() + ": the model observes '" + near + "' and not '"
                        + given.name() + "', so it gets that column as it is. Rename the series, or add '" + near + ": "
                        + near + "' to confirm this."));
    }

    private Dataset prepare(List<Definition> series, Join join) {
        Dataset table = join.table();
        List<Formula> formulas =
                series.stream().map(one -> one.formula(table.names())).toList();
        Reach reach = new Reach();
        formulas.forEach(reach::include);
        Optional<Rows> chosen = Sample.chosen(options, table.dates());
        Rows defined = reach.definedIn(join.shared().size());
        Rows sample = chosen.orElseGet(() -> filled(
                new Rows(join.shared().from() + defined.from(), join.shared().from() + defined.to())));
        Set<String> formulaNames = listed.stream().map(Definition::name).collect(Collectors.toSet());
        Evaluation evaluation = new Evaluation(table, sample, formulaNames);
        List<double[]> values = new ArrayList<>();
        Map<String, Double> removedMeans = new HashMap<>();
        for (int i = 0; i < series.size(); i++) {
            Definition definition = series.get(i);
            Formula formula = formulas.get(i);
            values.add(definition.placed(() -> observed(evaluation.of(formula))));
            evaluation.removedMean(formula, values.get(i)).ifPresent(mean -> removedMeans.put(definition.name(), mean));
        }
        Dataset data = new Dataset(
                        table.dates().slice(sample.from(), sample.to()),
                        series.stream().map(Definition::name).toList(),
                        values)
                .withRemovedMeans(removedMeans);
        if (chosen.isPresent()) {
            if (sample.from() < defined.from()) {
                monitor.warn("Lags reach before the first row of the data, so the sample starts with missing values."
                        + (defined.from() < table.periods()
                                ? " All lags exist from " + table.dates().label(defined.from())
                                        + ": start 'sample' there."
                                : ""));
            }
            return data;
        }
        Rows kept = filled(reach.definedInSample(data.periods()));
        data = data.slice(kept.from(), kept.to());
        describeCut(join, data.dates());
        return data;
    }

    private void describeCut(Join join, Dates dates) {
        int undefined = join.shared().size() - dates.size();
        List<String> reasons = new ArrayList<>();
        if (join.shared().size() < join.table().periods()) {
            reasons.add("the dates that all files cover");
        }
        if (undefined > 0) {
            reasons.add("without the " + (undefined == 1 ? "row" : undefined + " rows")
                    + " that lags or leads leave undefined");
        }
        if (!reasons.isEmpty()) {
            monitor.note("The sample is " + dates.label(0) + " to " + dates.label(dates.size() - 1) + ", "
                    + String.join(", ", reasons) + ".");
        }
    }

    private static Rows filled(Rows rows) {
        if (rows.size() == 0) {
            throw new InputException("The lags and leads of the formulas leave no observation. Use shorter ones.");
        }
        return rows;
    }

    private static double[] observed(double[] values) {
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            throw new InputException("It has no value in the sample. Check the sample and the columns that it reads.");
        }
        return values;
    }

    private Dataset reported(Dataset data) {
        List<String> missing = new ArrayList<>();
        for (int j = 0; j < data.names().size(); j++) {
            int column = j;
            long count = IntStream.range(0, data.periods())
                    .filter(t -> Double.isNaN(data.get(t, column)))
                    .count();
            if (count > 0) {
                missing.add(count + " in " + data.names().get(j));
            }
        }
        if (!missing.isEmpty()) {
            monitor.note("Missing values: " + String.join(", ", missing.subList(0, Math.min(8, missing.size())))
                    + (missing.size() > 8 ? ", and some in " + (missing.size() - 8) + " more series." : "."));
        }
        return data;
    }
}
