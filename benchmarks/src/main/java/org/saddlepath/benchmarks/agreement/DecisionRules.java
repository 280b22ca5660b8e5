package org.saddlepath.benchmarks.agreement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.benchmarks.agreement.Snapshot.Array;

/** Compares decision rules as polynomials, whose terms are named as in the task {@code policy}. */
final class DecisionRules {
    private static final String RISK = "(risk)";
    private static final Pattern EXPECTATION = Pattern.compile("expectation\\[\\d+]|AUX_EXPECT_\\w+");

    /** Dynare's types of auxiliary variable for the longer lags of a variable, and for the lags of a shock. */
    private static final int LAGGED_VARIABLE = 1;

    private static final int LAGGED_SHOCK = 3;

    /**
     * Dynare's derivatives, each with its weight in the Taylor series. After "gh", a name has x for a state, u for a
     * shock and s for the scale of future shocks, and the columns run over the Kronecker product of those.
     */
    private static final List<Map<String, Double>> WEIGHTS = List.of(
            Map.of("ghx", 1.0, "ghu", 1.0),
            Map.of("ghs2", 0.5, "ghxx", 0.5, "ghxu", 1.0, "ghuu", 0.5),
            Map.of("ghxxx", 1.0 / 6, "ghxxu", 0.5, "ghxuu", 0.5, "ghuuu", 1.0 / 6, "ghxss", 0.5, "ghuss", 0.5));

    private final Snapshot theirs;
    private final Set<String> declared;
    private final List<Integer> rows;
    private final List<String> states;
    private final Map<String, List<String>> termsByDerivative = new TreeMap<>();

    DecisionRules(Snapshot theirs) {
        this.theirs = theirs;
        this.declared = Set.copyOf(theirs.declared());
        // Under the option block the rows are in the order of declaration.
        boolean block = theirs.isOn("options/block");
        this.rows = block
                ? IntStream.range(0, theirs.words("M/endo_names").size())
                        .boxed()
                        .toList()
                : indices(theirs.numbers("oo/dr/order_var"));
        int first = theirs.integer("M/nstatic");
        this.states = (block
                        ? indices(theirs.numbers("oo/dr/state_var"))
                        : rows.subList(first, first + theirs.integer("M/nspred")))
                .stream().map(this::lagged).toList();
    }

    void compare(Task ours, List<String> variables, int order, Differences found) {
        for (String variable : variables) {
            Map<String, Double> own = new TreeMap<>();
            ours.names("rules", variable)
                    .forEach(term -> own.merge(canonical(term), ours.number("rules", variable, term), Double::sum));
            Map<String, Double> other = polynomial(variable, order);
            TreeSet<String> all = new TreeSet<>(own.keySet());
            all.addAll(other.keySet());
            // Terms of one degree make a series, since higher derivatives have other units.
            all.stream()
                    .collect(Collectors.groupingBy(term -> term.split("\\*", -1).length + " " + term.contains(RISK)))
                    .values()
                    .forEach(terms -> found.compare(
                            Kind.DECISION_RULES,
                            coefficients(own, terms),
                            coefficients(other, terms),
                            i -> ours.id() + " " + variable + " on " + terms.get(i)));
        }
    }

    private Map<String, Double> polynomial(String variable, int order) {
        int row = rows.indexOf(theirs.words("M/endo_names").indexOf(variable));
        Map<String, Double> coefficients = new TreeMap<>();
        for (Map<String, Double> weights : WEIGHTS.subList(0, order)) {
            weights.forEach((name, weight) -> {
                Array derivative = theirs.array("oo/dr/" + name);
                List<String> terms = termsByDerivative.computeIfAbsent(name, this::terms);
                for (int j = 0; j < Math.min(terms.size(), derivative.size(1)); j++) {
                    coefficients.merge(terms.get(j), weight * derivative.at(row, j), Double::sum);
                }
            });
        }
        return coefficients;
    }

    private List<String> terms(String derivative) {
        List<String> terms = List.of("");
        for (char factor : derivative.substring(2).replaceFirst("ss|s2", "s").toCharArray()) {
            List<String> names = factor == 'x' ? states : factor == 'u' ? theirs.words("M/exo_names") : List.of(RISK);
            List<String> longer = new ArrayList<>();
            terms.forEach(term -> names.forEach(name -> longer.add(term.isEmpty() ? name : term + "*" + name)));
            terms = longer;
        }
        return terms.stream().map(this::canonical).toList();
    }

    /** Yesterday's value of a variable, by the declared name that an auxiliary one stands for. */
    private String lagged(int variable) {
        int auxiliary = variable - theirs.declared().size();
        String about = "M/aux_vars/" + (auxiliary + 1) + "/";
        int type = auxiliary < 0 ? 0 : theirs.integer(about + "type");
        if (type != LAGGED_VARIABLE && type != LAGGED_SHOCK) {
            return theirs.words("M/endo_names").get(variable) + "(-1)";
        }
        return theirs.words(type == LAGGED_SHOCK ? "M/exo_names" : "M/endo_names")
                        .get(theirs.integer(about + "orig_index") - 1)
                + "(" + (theirs.integer(about + "orig_lead_lag") - 1) + ")";
    }

    private static double[] coefficients(Map<String, Double> polynomial, List<String> terms) {
        return terms.stream()
                .mapToDouble(term -> polynomial.getOrDefault(term, 0.0))
                .toArray();
    }

    private String canonical(String term) {
        return Arrays.stream(term.split("\\*", -1)).map(this::factor).sorted().collect(Collectors.joining("*"));
    }

    /**
     * Each side numbers past expectations in its own way, so those of one lag count as one. Saddlepath names
     * yesterday's expectation of a plain variable or lead by that variable or lead.
     */
    private String factor(String name) {
        return name.contains("(+") || declared.contains(name)
                ? "expectation(-1)"
                : EXPECTATION.matcher(name).replaceAll("expectation");
    }

    private static List<Integer> indices(double[] fromOne) {
        return Arrays.stream(fromOne).mapToObj(index -> (int) index - 1).toList();
    }
}
