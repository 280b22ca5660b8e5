package org.saddlepath.estimators.moments.identification;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;

/** The rank tests that applied, by name from the weakest requirement to the likelihood itself, and what they say. */
record Findings(List<String> names, double[] values, Map<String, Rank> tests, String sample) {
    static final String SOLUTION = "solution";
    static final String MOMENTS = "moments";
    static final String INFORMATION = "information";

    Result result(Monitor monitor) {
        List<Rank> ranks = List.copyOf(tests.values());
        // Moments carry no simulation error and need no filter, so their test decides where there is one.
        Rank last = ranks.get(ranks.size() - 1);
        Rank decisive = tests.getOrDefault(MOMENTS, last);
        List<String> lost = IntStream.range(0, names.size())
                .filter(i -> !decisive.isIdentified(i))
                .mapToObj(names::get)
                .toList();
        Result.Builder result =
                Result.builder().put("identified", decisive.isFull()).put("unidentified", lost);
        tests.forEach((name, rank) -> result.put(name, rank.entries()));
        result.table(Table.of(
                        "ranks",
                        decisive.isFull()
                                ? "All parameters are locally identified"
                                : "Not all parameters are identified")
                .with("test", List.copyOf(tests.keySet()))
                .with("rank", ranks.stream().mapToDouble(Rank::rank).toArray())
                .with("needed", ranks.stream().mapToDouble(rank -> names.size()).toArray())
                .with(
                        "least singular value",
                        ranks.stream().mapToDouble(Rank::smallest).toArray())
                .with("threshold", ranks.stream().mapToDouble(Rank::threshold).toArray()));
        addGroups(result);
        if (!decisive.isFull()) {
            monitor.warn("Not identified: "
                    + String.join(
                            "; ",
                            decisive.groups().stream().map(Findings::verdict).toList()) + ". Fix "
                    + (names.size() - decisive.rank()) + " of these, or observe more.");
        }
        if (last.isFull() != decisive.isFull()) {
            monitor.warn(
                    "The tests on the moments and on the information matrix disagree. Identification is then very"
                            + " weak, or rests on what these moments leave out; compare each singular value with its threshold.");
        }
        addParameters(result, last, tests.containsKey(INFORMATION));
        return result.build();
    }

    private static String verdict(List<String> group) {
        return String.join(", ", group) + (group.size() == 1 ? " has no effect" : " cannot be told apart");
    }

    private void addGroups(Result.Builder result) {
        List<String> where = new ArrayList<>();
        List<String> verdicts = new ArrayList<>();
        tests.forEach((name, rank) -> rank.groups().forEach(group -> {
            where.add(name);
            verdicts.add(verdict(group));
        }));
        if (!where.isEmpty()) {
            result.table(Table.of("groups", "What is not identified")
                    .with("test", where)
                    .with("finding", verdicts));
        }
    }

    private void addParameters(Result.Builder result, Rank rank, boolean informed) {
        double[] collinearity = column(rank::collinearity);
        double[] cosines = column(i -> rank.closest(i) < 0 ? Double.NaN : rank.cosine(i, rank.closest(i)));
        List<String> closest = IntStream.range(0, names.size())
                .mapToObj(i -> rank.closest(i) < 0 ? "" : names.get(rank.closest(i)))
                .toList();
        double[] errors = column(i -> informed ? 1 / (rank.sensitivity(i) * rank.ownShare(i)) : Double.NaN);
        double[] strength = column(i -> Math.abs(values[i]) / errors[i]);
        double[] sensitivity = column(i -> informed ? Math.abs(values[i]) * rank.sensitivity(i) : Double.NaN);
        for (int i = 0; i < names.size(); i++) {
            List<String> keys = List.of("value", "se", "strength", "sensitivity", "collinearity", "closest", "cosine");
            List<Object> row = List.of(
                    values[i], errors[i], strength[i], sensitivity[i], collinearity[i], closest.get(i), cosines[i]);
            for (int k = 0; k < keys.size(); k++) {
                result.put(List.of("parameters", names.get(i), keys.get(k)), row.get(k));
            }
        }
        Table table = Table.of("parameters", "Strength and collinearity")
                .with("parameter", names)
                .with("value", values);
        String note = "Collinearity is the multiple correlation of a parameter's effect with those of the others.";
        if (informed) {
            table = table.with("least s.e.", errors).with("strength", strength).with("sensitivity", sensitivity);
            note = "From the information matrix of " + sample + ". Strength is the value over its least standard error,"
                    + " and sensitivity the same if the others were known. " + note;
            int n = names.size();
            result.put(
                            List.of(INFORMATION, "matrix"),
                            Matrix.of(n, n, (i, j) -> rank.sensitivity(i) * rank.cosine(i, j) * rank.sensitivity(j)))
                    .chart(chart(strength, sensitivity));
        }
        result.table(table.with("collinearity", collinearity)
                .with("closest", closest)
                .with("cosine", cosines)
                .withNote(note));
    }

    private Chart chart(double[] strength, double[] sensitivity) {
        double[] x = column(i -> i);
        return new Chart(
                "strength",
                "Strength of identification",
                "The gap between the two is lost to collinearity. A parameter that is zero or not identified has no strength.",
                List.of(new Chart.Panel(
                        "",
                        Chart.Axis.labelled("", names),
                        Chart.Axis.logarithmic("value over standard error"),
                        List.of(
                                new Chart.Curve(
                                        "strength",
                                        Chart.Mark.POINTS,
                                        x,
                                        column(i -> strength[i] > 0 ? strength[i] : Double.NaN)),
                                new Chart.Curve(
                                        "sensitivity",
                                        Chart.Mark.POINTS,
                                        x,
                                        column(i -> sensitivity[i] > 0 ? sensitivity[i] : Double.NaN))))));
    }

    private double[] column(IntToDoubleFunction measure) {
        return IntStream.range(0, names.size()).mapToDouble(measure).toArray();
    }
}
