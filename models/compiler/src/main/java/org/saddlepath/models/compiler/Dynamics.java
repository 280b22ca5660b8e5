package org.saddlepath.models.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.model.Sparsity;
import org.saddlepath.api.model.Variables;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Role;

/** The equations in the form f(y(-1), y, y(+1), e), and their derivatives, each order worked out when first needed. */
final class Dynamics {

    /** One derivative: of which equation, by which elements of the point, and its formula. */
    private record Entry(int equation, int[] arguments, Node formula) {}

    /** The derivatives of one order; order 0 is the residuals. */
    record Order(Sparsity sparsity, Tape tape) {}

    private final Calculus calculus;
    private final Variables variables;
    private final Tape auxiliaryValues;
    private final List<Node> residuals;
    private final List<Order> orders = new ArrayList<>();
    private List<Entry> highest = new ArrayList<>();

    Dynamics(Specification model) {
        Graph graph = new Graph();
        calculus = new Calculus(graph);
        Auxiliaries auxiliaries = new Auxiliaries(graph, model.variables, model.shocks);
        Translation translation = Translation.dynamic(graph, model, auxiliaries);
        residuals = auxiliaries.shorten(model.equations.stream()
                .map(equation -> translation.of(equation.residual()))
                .toList());
        variables = new Variables(auxiliaries.names(), model.variables.size());
        auxiliaryValues = new Tape(auxiliaries.steadyValues(), Input::index);
        for (int i = 0; i < residuals.size(); i++) {
            highest.add(new Entry(i, new int[0], residuals.get(i)));
        }
    }

    Variables variables() {
        return variables;
    }

    List<Node> residuals() {
        return residuals;
    }

    /** From the parameters and the declared variables' steady values to the auxiliary ones'. */
    Tape auxiliaryValues() {
        return auxiliaryValues;
    }

    synchronized Order order(int order) {
        while (orders.size() <= order) {
            if (!orders.isEmpty()) {
                highest = differentiate(highest);
            }
            int[] equations = highest.stream().mapToInt(Entry::equation).toArray();
            int[] arguments = highest.stream()
                    .flatMapToInt(entry -> Arrays.stream(entry.arguments()))
                    .toArray();
            Tape tape = new Tape(highest.stream().map(Entry::formula).toList(), this::position);
            orders.add(new Order(new Sparsity(orders.size(), equations, arguments), tape));
        }
        return orders.get(order);
    }

    private List<Entry> differentiate(List<Entry> entries) {
        List<Entry> next = new ArrayList<>();
        for (Entry entry : entries) {
            int order = entry.arguments().length;
            int least = order == 0 ? 0 : entry.arguments()[order - 1];
            calculus.gradient(entry.formula(), this::position).tailMap(least).forEach((argument, formula) -> {
                int[] arguments = Arrays.copyOf(entry.arguments(), order + 1);
                arguments[order] = argument;
                next.add(new Entry(entry.equation(), arguments, formula));
            });
        }
        return next;
    }

    private int position(Input input) {
        return (input.role() == Role.SHOCK ? 3 : input.shift() + 1) * variables.size() + input.index();
    }
}
