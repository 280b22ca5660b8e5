package org.saddlepath.models.regimes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Spelling;
import org.saddlepath.numerics.parameters.ParameterChoices;

/** Regimes can trade places without changing the likelihood. This numbers a chain's regimes by a rising parameter. */
final class Labels {
    static final Option<String> ORDER = Option.optional(
            "order",
            OptionType.text(),
            "The switching parameter that rises with the regime's number, or none; by default chosen unless the study tells the regimes apart.");

    private final Chains chains;
    private final int chain;
    private final List<int[]> switching = new ArrayList<>();
    private final Optional<String> key;
    private final boolean imposed;

    /** Whether regimes may be renumbered. */
    final boolean exchangeable;

    /**
     * For one of the chains.
     *
     * @param stems its switching parameters without their regime's number, in order of preference for the default
     * @param names all the model's parameters
     */
    Labels(
            Chains chains,
            int chain,
            List<String> stems,
            List<String> names,
            ParameterChoices choices,
            Options options) {
        this.chains = chains;
        this.chain = chain;
        Chain own = chains.members.get(chain);
        List<String> single = new ArrayList<>(
                own.parameters.stream().map(parameter -> parameter.name()).toList());
        Optional<String> order = options.find(ORDER);
        String chosen = order.orElse(stems.get(0));
        if (!stems.contains(chosen) && !chosen.equals("none")) {
            throw new InputException(
                    options.location(ORDER),
                    "'order' names '" + chosen + "', which does not switch." + Spelling.suggest(chosen, stems));
        }
        for (String stem : stems) {
            List<String> byRegime = IntStream.rangeClosed(1, own.regimes)
                    .mapToObj(i -> stem + "_" + i)
                    .toList();
            single.addAll(byRegime);
            switching.add(
                    stem.equals(chosen) ? 0 : switching.size(),
                    byRegime.stream().mapToInt(names::indexOf).toArray());
        }
        boolean heldApart = choices.fixed().stream()
                .anyMatch(name -> stems.contains(name)
                        || own.parameters.stream()
                                .anyMatch(parameter -> parameter.group().equals(name))
                        || name.equals("ar") && stems.stream().anyMatch(stem -> stem.matches("ar\\d+")));
        boolean alike =
                own.symmetric && !heldApart && choices.restricted().stream().noneMatch(single::contains);
        key = Optional.of(chosen).filter(name -> !name.equals("none") && (alike || order.isPresent()));
        imposed = key.isPresent() && (choices.hasPriors() || !alike);
        exchangeable = key.isPresent() && alike;
    }

    /** The parameter that is out of order, where the order is a restriction: under priors, or if regimes differ anyway. */
    Optional<String> violation(double[] values) {
        int[] rising = switching.get(0);
        for (int i = 1; i < rising.length && imposed; i++) {
            if (values[rising[i]] < values[rising[i - 1]]) {
                return key;
            }
        }
        return Optional.empty();
    }

    /** The same model with its regimes in order, if they can trade places. */
    double[] sorted(double[] values) {
        if (!exchangeable) {
            return values;
        }
        int[] rising = switching.get(0);
        int[] order = IntStream.range(0, rising.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[rising[i]]))
                .mapToInt(i -> i)
                .toArray();
        if (IntStream.range(0, order.length).allMatch(i -> order[i] == i)) {
            return values;
        }
        double[] sorted = values.clone();
        for (int[] places : switching) {
            IntStream.range(0, order.length).forEach(i -> sorted[places[i]] = values[places[order[i]]]);
        }
        double[] own = chains.members.get(chain).reordered(chains.own(chain, values), order);
        System.arraycopy(own, 0, sorted, chains.offset(chain, values.length), own.length);
        return sorted;
    }
}
