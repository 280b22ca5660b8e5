package org.saddlepath.estimators.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.estimate.Sampler;

/** Holds draws and every checkpoint in memory. */
final class Tape implements Sampler.Chains {
    private static final int BATCHES = 20;

    private record Mark(Map<String, double[]> state, int draws) {}

    private final Map<Integer, List<double[]>> chains = new TreeMap<>();
    private final List<Mark> marks = new ArrayList<>();
    private Map<String, double[]> saved = Map.of();

    @Override
    public Sampler.Chain open(int index) {
        List<double[]> chain = chains.computeIfAbsent(index, absent -> new ArrayList<>());
        return (point, logPosterior) -> chain.add(point.clone());
    }

    @Override
    public void save(Map<String, double[]> state) {
        marks.add(new Mark(state, chains.getOrDefault(0, List.of()).size()));
    }

    @Override
    public Map<String, double[]> saved() {
        return saved;
    }

    int checkpoints() {
        return marks.size();
    }

    /** What a run that was killed just after this checkpoint would have left. */
    Tape at(int checkpoint) {
        Tape tape = new Tape();
        tape.saved = marks.get(checkpoint).state();
        chains.forEach((index, chain) -> tape.chains.put(
                index, new ArrayList<>(chain.subList(0, marks.get(checkpoint).draws()))));
        return tape;
    }

    double[][] draws() {
        return chains.values().stream().flatMap(List::stream).toArray(double[][]::new);
    }

    /** A statistic's mean, and its standard error from the means of batches. */
    double[] mean(ToDoubleFunction<double[]> statistic) {
        double[] values = Arrays.stream(draws()).mapToDouble(statistic).toArray();
        int size = values.length / BATCHES;
        double mean = Arrays.stream(values).sum() / values.length;
        double squares = 0;
        for (int batch = 0; batch < BATCHES; batch++) {
            squares += Math.pow(
                    Arrays.stream(values, batch * size, (batch + 1) * size).sum() / size - mean, 2);
        }
        return new double[] {mean, Math.sqrt(squares / (BATCHES - 1) / BATCHES)};
    }
}
