package org.saddlepath.estimators.bayesian;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.saddlepath.api.estimate.Sampler;

/** All kept draws. Chains grow by fixed pages, so nothing is copied as they lengthen. */
final class DrawStore implements Sampler.Chains {
    private static final int PAGE = 2048;

    /** Chains and their draws are numbered from 0. */
    record Draw(int chain, int number, double[] point, double logPosterior) {}

    private final int parameters;
    private final Map<Integer, Pages> byIndex = new ConcurrentSkipListMap<>();

    DrawStore(int parameters) {
        this.parameters = parameters;
    }

    @Override
    public Sampler.Chain open(int index) {
        return byIndex.computeIfAbsent(index, absent -> new Pages());
    }

    int parameters() {
        return parameters;
    }

    int chains() {
        return byIndex.size();
    }

    /** The draws in each chain. */
    int length() {
        List<Integer> lengths =
                byIndex.values().stream().map(chain -> chain.length).distinct().toList();
        if (lengths.size() != 1 || lengths.get(0) < 4) {
            throw new IllegalStateException(
                    "A sampler must fill chains of one length, at least 4, but gave " + lengths);
        }
        return lengths.get(0);
    }

    /** One parameter, by chain and draw. */
    double[][] series(int parameter) {
        return byIndex.values().stream()
                .map(chain -> {
                    double[] values = new double[chain.length];
                    for (int i = 0; i < values.length; i++) {
                        values[i] = chain.get(i, parameter);
                    }
                    return values;
                })
                .toArray(double[][]::new);
    }

    Draw get(int chain, int number) {
        Pages pages = byIndex.get(chain);
        if (pages == null) {
            throw new IllegalStateException("A sampler must number its chains from 0, but gave " + byIndex.keySet());
        }
        double[] point = new double[parameters];
        for (int i = 0; i < parameters; i++) {
            point[i] = pages.get(number, i);
        }
        return new Draw(chain, number, point, pages.get(number, parameters));
    }

    /** About this many draws, evenly spaced in each chain. */
    List<Draw> thinned(int most) {
        int length = length();
        int kept = Math.min(length, Math.max(1, most / chains()));
        List<Draw> draws = new ArrayList<>();
        for (int chain = 0; chain < chains(); chain++) {
            for (long i = 1; i <= kept; i++) {
                draws.add(get(chain, (int) (i * length / kept - 1)));
            }
        }
        return draws;
    }

    /** Each page holds a run of every parameter in turn, then of the log-posterior. */
    private final class Pages implements Sampler.Chain {
        private final List<double[]> pages = new ArrayList<>();
        private int length;

        @Override
        public void add(double[] point, double logPosterior) {
            if (length % PAGE == 0) {
                pages.add(new double[PAGE * (parameters + 1)]);
            }
            double[] page = pages.get(length / PAGE);
            for (int i = 0; i <= parameters; i++) {
                page[i * PAGE + length % PAGE] = i < parameters ? point[i] : logPosterior;
            }
            length++;
        }

        double get(int draw, int column) {
            return pages.get(draw / PAGE)[column * PAGE + draw % PAGE];
        }
    }
}
