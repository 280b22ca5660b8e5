package org.saddlepath.models.modfile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.models.compiler.Algebra;
import org.saddlepath.models.compiler.Expression;

/** A dynamic programme as a study writes it. In its expressions {@code k(-1)} is a symbol like any other. */
final class ProgrammeText {
    /** {@code slack} is at least zero, or positive if the inequality is strict. The name is that of its multiplier. */
    record Constraint(String name, Expression slack, boolean strict) {}

    static final OptionType<Setting> FORMULA = OptionType.setting("a formula");
    static final Option<List<String>> STATES = Option.required(
            "states",
            OptionType.listOf(OptionType.text()),
            "The endogenous states; k(-1) is inherited, and k is left.");
    static final Option<List<String>> CHOICES = Option.required(
            "choices", OptionType.listOf(OptionType.text()), "What is chosen each period; it may be a state itself.");
    static final Option<Setting> REWARD = Option.required("reward", FORMULA, "This period's payoff.");
    static final Option<Setting> DISCOUNT =
            Option.required("discount", FORMULA, "The discount factor, a formula in the parameters.");
    static final Option<Map<String, Setting>> TRANSITION = Option.of(
            "transition", OptionType.mapOf(FORMULA), Map.of(), "The new value of each state that is not a choice.");
    static final Option<Map<String, Setting>> DEFINITIONS = Option.of(
            "definitions", OptionType.mapOf(FORMULA), Map.of(), "Further variables, as {name: formula}, in any order.");
    static final Option<Setting> CONSTRAINTS = Option.of(
            "constraints",
            OptionType.setting("a list of inequalities, or {multiplier: inequality, ...}"),
            List.of(),
            "Inequalities: >= and <= may bind; > and < only keep the search where the formulas make sense.");
    static final Option<Boolean> MONOTONE = Option.of(
            "monotone", OptionType.flag(), false, "Declares that the new state never falls as the old one rises.");
    static final Option<Boolean> CONCAVE =
            Option.of("concave", OptionType.flag(), false, "Declares that the objective is concave in the choices.");
    static final List<Option<?>> OPTIONS =
            List.of(STATES, CHOICES, REWARD, DISCOUNT, TRANSITION, DEFINITIONS, CONSTRAINTS, MONOTONE, CONCAVE);

    /** The maximiser tries sets of binding constraints in turn. */
    private static final int MOST_CONSTRAINTS = 10;

    final Options options;
    final List<String> states;
    final List<String> choices;

    /** The definitions and the transitions. */
    final Map<String, Expression> formulas = new LinkedHashMap<>();

    final Expression reward;
    final Expression discount;
    final List<Constraint> constraints = new ArrayList<>();

    /** {@code outside} are the names of variables and shocks that the programme may take as given. */
    ProgrammeText(Options options, Collection<String> parameters, Collection<String> outside) {
        this.options = options;
        states = options.get(STATES);
        choices = options.get(CHOICES);
        checkRoles(parameters);
        Set<String> known = new LinkedHashSet<>(parameters);
        known.addAll(outside);
        known.addAll(choices);
        known.addAll(states);
        known.addAll(options.get(DEFINITIONS).keySet());
        states.forEach(state -> known.add(lagged(state)));
        options.get(DEFINITIONS).forEach((name, text) -> formulas.put(name, StudyFormulas.value(text, known)));
        options.get(TRANSITION).forEach((name, text) -> formulas.put(name, StudyFormulas.value(text, known)));
        formulas.keySet().forEach(name -> refuseCircle(name, new ArrayList<>()));
        reward = StudyFormulas.value(options.get(REWARD), known);
        discount = StudyFormulas.value(options.get(DISCOUNT), parameters);
        readConstraints(options.get(CONSTRAINTS), known);
    }

    static String lagged(String name) {
        return FormulaCompiler.dated(name, -1);
    }

    List<Constraint> binding() {
        return constraints.stream().filter(constraint -> !constraint.strict).toList();
    }

    private void checkRoles(Collection<String> parameters) {
        Set<String> taken = new HashSet<>(parameters);
        requireNew(STATES, states, new HashSet<>(parameters));
        requireNew(CHOICES, choices, taken);
        if (states.isEmpty() || choices.isEmpty()) {
            throw new InputException(options.location(STATES), "A programme needs at least one state and one choice.");
        }
        Set<String> moved = options.get(TRANSITION).keySet();
        for (String name : moved) {
            if (!states.contains(name)) {
                throw new InputException(
                        options.location(TRANSITION),
                        "'" + name + "' has a transition but is not a state." + Spelling.suggest(name, states));
            }
        }
        for (String state : states) {
            if (choices.contains(state) == moved.contains(state)) {
                throw new InputException(
                        options.location(STATES),
                        "The state '" + state + "' must either be one of the 'choices' or have a 'transition'.");
            }
        }
        taken.addAll(states);
        requireNew(DEFINITIONS, options.get(DEFINITIONS).keySet(), taken);
    }

    private void requireNew(Option<?> option, Collection<String> names, Set<String> taken) {
        for (String name : names) {
            if (!name.matches("[A-Za-z_]\\w*")) {
                throw new InputException(options.location(option), "'" + name + "' is not a plain name, such as k.");
            }
            if (!taken.add(name)) {
                throw new InputException(options.location(option), "'" + name + "' already has a meaning. Rename it.");
            }
        }
    }

    private void refuseCircle(String name, List<String> path) {
        if (path.contains(name)) {
            throw new InputException(
                    options.location(options.get(TRANSITION).containsKey(name) ? TRANSITION : DEFINITIONS),
                    "'" + name + "' is defined by itself: " + String.join(" uses ", path) + " uses " + name + "."
                            + " An inherited state is written with (-1).");
        }
        Expression formula = formulas.get(name);
        if (formula != null) {
            path.add(name);
            new Algebra(formula).symbols().forEach(used -> refuseCircle(used, path));
            path.remove(name);
        }
    }

    private void readConstraints(Setting given, Set<String> known) {
        if (given instanceof Setting.Mapping named) {
            named.entries().forEach((name, text) -> readConstraint(name, text, known));
        } else {
            List<Setting> items = given instanceof Setting.Sequence list ? list.items() : List.of(given);
            items.forEach(text -> readConstraint("", text, known));
        }
        if (binding().size() > MOST_CONSTRAINTS) {
            throw new InputException(
                    given.location(),
                    "At most " + MOST_CONSTRAINTS + " constraints may bind. Write those that never do with > or <.");
        }
    }

    /** Reads a chain such as {@code 0 < n <= 1}. */
    private void readConstraint(String name, Setting setting, Set<String> known) {
        String text = setting instanceof Setting.Scalar scalar ? scalar.text() : "";
        List<Expression> sides = new ArrayList<>();
        List<String> signs = new ArrayList<>();
        int start = 0;
        for (int i = 0, depth = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
            if (depth == 0 && (letter == '<' || letter == '>')) {
                sides.add(StudyFormulas.value(new Setting.Scalar(text.substring(start, i), setting.location()), known));
                start = text.startsWith("=", i + 1) ? i + 2 : i + 1;
                signs.add(text.substring(i, start));
            }
        }
        if (signs.isEmpty()
                || !name.isEmpty()
                        && signs.stream().filter(sign -> sign.endsWith("=")).count() > 1) {
            throw new InputException(
                    setting.location(),
                    "A constraint is an inequality such as 'a >= 0', with one >= or <= for each named multiplier, but"
                            + " this is '" + setting + "'.");
        }
        sides.add(StudyFormulas.value(new Setting.Scalar(text.substring(start), setting.location()), known));
        for (int k = 0; k < signs.size(); k++) {
            Expression slack = signs.get(k).startsWith(">")
                    ? sides.get(k).minus(sides.get(k + 1))
                    : sides.get(k + 1).minus(sides.get(k));
            String multiplier = name.isEmpty() ? "multiplier_" + (binding().size() + 1) : name;
            constraints.add(new Constraint(multiplier, slack, !signs.get(k).endsWith("=")));
        }
    }
}
