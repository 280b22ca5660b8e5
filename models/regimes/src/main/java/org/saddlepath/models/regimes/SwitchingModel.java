package org.saddlepath.models.regimes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.api.model.Model;
import org.saddlepath.numerics.parameters.ParameterSet;
import org.saddlepath.numerics.regimes.Belief;
import org.saddlepath.numerics.regimes.Regimes;
import org.saddlepath.numerics.regimes.SwitchingSpace;
import org.saddlepath.numerics.written.Equations;
import org.saddlepath.numerics.written.Known;
import org.saddlepath.numerics.written.Period;
import org.saddlepath.numerics.written.Reader;

/** A written state space, read once for each history of regimes. */
final class SwitchingModel extends RegimeModel {
    private final SwitchingStateSpace.Shape shape;
    private final Equations equations;
    private final Known known;
    private final int memory;

    /** By history and known input, its place among the parameters; negative for a series. */
    private final int[][] places;

    SwitchingModel(SwitchingStateSpace.Shape shape, ParameterSet parameters, Known known, List<Labels> labels) {
        super(parameters, known.observables(), shape.chains(), labels);
        this.shape = shape;
        this.equations = shape.equations();
        this.known = known;
        this.memory = shape.memory();
        this.places = new int[(int) Math.pow(chains.regimes, memory + 1)][];
        Arrays.setAll(
                places,
                history -> equations.known().stream()
                        .mapToInt(name -> place(name, history))
                        .toArray());
    }

    @Override
    public Model forData(Dataset data) {
        return shape.of(Optional.of(data));
    }

    @Override
    public String defaultFilter() {
        return "kim";
    }

    /** The study's values, with regimes that last for a while, briefly or long. */
    @Override
    protected List<double[]> starts() {
        return DoubleStream.of(0.9, 0.6, 0.98)
                .mapToObj(stay -> {
                    double[] start = parameters.initial();
                    for (int i = 0, at = chains.offset(0, start.length); at < start.length; i++, at++) {
                        start[at] = chains.parameters.get(i).group().endsWith(FreeTransitions.STAYS) ? stay : start[at];
                    }
                    return start;
                })
                .toList();
    }

    @Override
    public Outcome<StateSpace> stateSpace(double[] values) {
        return ordered(values).flatMap(this::space).map(space -> space);
    }

    @Override
    Outcome<Dynamics> process(double[] values, Purpose purpose) {
        if (purpose != Purpose.RESPONSES || !known.onlyShift()) {
            known.requireNoSeries();
        }
        return space(values).map(space -> new Dynamics(space, equations.observed()));
    }

    @Override
    public Outcome<Forecasts> forecast(double[] values, Dataset observations, int horizon) {
        Matrix data = Matrix.of(observations.periods(), observations.names().size(), observations::get);
        return process(values, Purpose.PATHS).flatMap(process -> Outlook.of(process, data, horizon, horizon));
    }

    Outcome<SwitchingSpace> space(double[] values) {
        return regimes(values, memory).flatMap(regimes -> read(values, regimes));
    }

    /** The first period is read last, for the start. */
    private Outcome<SwitchingSpace> read(double[] values, Regimes regimes) {
        Reader reader = new Reader(equations, 1);
        List<List<Period>> periods = new ArrayList<>();
        List<Belief> starts = new ArrayList<>();
        for (int t = known.periods() - 1; t >= 0; t--) {
            List<Period> byHistory = new ArrayList<>();
            for (int[] own : places) {
                double[] inputs = Arrays.stream(own)
                        .mapToDouble(place -> place < 0 ? 0 : values[place])
                        .toArray();
                Outcome<Period> period = reader.period(known.fill(inputs, t));
                Outcome<Boolean> read = t > 0
                        ? period.map(byHistory::add)
                        : period.flatMap(reader::start)
                                .map(start -> byHistory.add(period.orThrow())
                                        && starts.add(new Belief(start.mean(), start.covariance())));
                if (read instanceof Outcome.Rejected<Boolean> rejected) {
                    return Outcome.rejected(rejected.reason(), rejected.explanation());
                }
            }
            periods.add(byHistory);
        }
        Collections.reverse(periods);
        return Outcome.of(new SwitchingSpace(regimes, equations.variables(), equations.shocks(), periods, starts));
    }

    private int place(String name, int history) {
        String stem = Equations.undated(name);
        Integer owner = shape.owners().get(stem);
        if (owner == null) {
            return known.parameters().contains(stem) ? parameterNames().indexOf(stem) : -1;
        }
        int regime = history / (int) Math.pow(chains.regimes, Equations.lagOf(name)) % chains.regimes;
        return parameterNames().indexOf(stem + "_" + (chains.regimeOf(owner, regime) + 1));
    }
}
