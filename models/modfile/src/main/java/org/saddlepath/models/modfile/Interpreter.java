package org.saddlepath.models.modfile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Setting;
import org.saddlepath.models.modfile.matlab.Calculator;
import org.saddlepath.models.modfile.matlab.Value;
import org.saddlepath.models.modfile.matlab.Value.Numbers;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.matlab.Value.Unknown;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.parse.Statement;
import org.saddlepath.models.modfile.parse.Statement.Action;
import org.saddlepath.models.modfile.parse.Statement.Assignment;
import org.saddlepath.models.modfile.parse.Statement.Block;
import org.saddlepath.models.modfile.parse.Statement.Branch;
import org.saddlepath.models.modfile.parse.Statement.Choice;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.parse.Statement.Loop;
import org.saddlepath.models.modfile.parse.Statement.SetParameter;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Performs a file's statements in order. Where it cannot tell whether or how often a part runs, it goes through that
 * part once "in doubt": all that the part sets becomes unknown, which is an error only if a command needs it.
 */
final class Interpreter {
    private static final int MOST_LOOP_STEPS = 100_000;

    private enum Flow {
        ON,
        CONTINUE,
        BREAK,
        RETURN,
        STOP
    }

    private final Session session;
    private final MatlabEffects matlab;
    private final Predicate<Command> matters;
    private final Predicate<Command> commands;
    private @Nullable Unknown doubt;
    /** Set by a {@code break} or {@code continue} in doubt: the rest of the loop is then in doubt too. */
    private @Nullable Unknown jump;

    private int steps;

    /** {@code commands} performs each computing command that {@code matters}, and says whether to go on. */
    Interpreter(Session session, Predicate<Command> matters, Predicate<Command> commands) {
        this.matters = matters;
        this.session = session;
        this.matlab = new MatlabEffects(session);
        this.commands = commands;
    }

    /** Returns whether a command stopped the run. */
    boolean run() {
        return run(session.file.statements()) == Flow.STOP;
    }

    private Flow run(List<Statement> statements) {
        for (Statement statement : statements) {
            steps++;
            try {
                Flow flow = perform(statement);
                if (flow != Flow.ON) {
                    return flow;
                }
            } catch (InputException e) {
                throw e.orAt(statement.location());
            }
        }
        return Flow.ON;
    }

    private Flow perform(Statement statement) {
        if (statement instanceof SetParameter set) {
            Traced value = doubt == null ? session.evaluate(set.value()) : Traced.of(doubt);
            session.setParameter(set.name(), value, set.location());
            session.workspace.set(set.name(), Session.from(set.name(), value));
        } else if (statement instanceof Block block) {
            block(block);
        } else if (statement instanceof Command command) {
            return command(command);
        } else if (statement instanceof Assignment assignment) {
            matlab.assign(assignment, Optional.ofNullable(doubt));
        } else if (statement instanceof Action action) {
            return action(action);
        } else {
            return statement instanceof Choice choice ? choose(choice) : repeat((Loop) statement);
        }
        return Flow.ON;
    }

    private void block(Block block) {
        if (doubt != null) {
            session.spoil(doubt);
        } else if (!Keywords.IDLE_BLOCKS.contains(block.head().name())) {
            new Blocks(session).apply(block);
        } else if (block.head().name().equals("epilogue") && matters.test(block.head())) {
            throw new InputException("'epilogue' is not supported, so its variables would be missing from the results."
                    + " Define them in the model block, or remove it.");
        } else {
            session.skip(block.location());
        }
    }

    private Flow command(Command command) {
        String name = command.name();
        if (Keywords.COSMETIC.contains(name)
                || List.of("planner_objective", "osr_params", "set_time").contains(name)) {
            session.unwritten.addCommand(command);
            session.skip(command.location());
        } else if (Keywords.COMPUTING.contains(name) && !matters.test(command)) {
            return Flow.ON;
        } else if (doubt != null) {
            throw Calibration.refusal("Whether '" + name + "' at " + command.location() + " runs", doubt);
        } else if (name.equals("varobs")) {
            observe(command);
        } else if (name.equals("periods")) {
            session.options.putAll(command.options());
        } else if (name.equals("unit_root_vars")) {
            session.options.put("diffuse_filter", new Setting.Scalar("1", command.location()));
            session.change().trustsSteadyState = true;
        } else if (Keywords.SETTING.contains(name)) {
            throw new InputException("'" + name + "' is not supported, and leaving it out would change the results."
                    + " Write its effect into the equations, or remove it if you do not need it.");
        } else {
            if (command.options().containsKey("nocheck")) {
                session.change().trustsSteadyState = true;
            }
            return commands.test(command) ? Flow.ON : Flow.STOP;
        }
        return Flow.ON;
    }

    private void observe(Command command) {
        List<String> observables = session.change().observables;
        for (String name : command.names()) {
            session.structure.require(name, command.location(), Kind.VARIABLE);
            if (observables.contains(name)) {
                throw new InputException("'" + name + "' is listed in varobs twice.");
            }
            observables.add(name);
        }
    }

    private Flow action(Action action) {
        if (action.name().equals("steady") && action.arguments().isEmpty() && !matlab.isShadowed("steady")) {
            // Dynare's command is also a MATLAB function without arguments.
            return command(new Command("steady", Map.of(), List.of(), action.location()));
        }
        Flow flow = switch (action.name()) {
            case "break" -> Flow.BREAK;
            case "continue" -> Flow.CONTINUE;
            case "return" -> Flow.RETURN;
            default -> Flow.ON;
        };
        if (flow == Flow.ON) {
            matlab.act(action, Optional.ofNullable(doubt));
        } else if (doubt != null) {
            jump = doubt;
            if (flow == Flow.RETURN) {
                session.spoil(doubt);
            }
            return Flow.ON;
        }
        return flow;
    }

    private Flow choose(Choice choice) {
        List<Branch> branches = choice.branches();
        for (int i = 0; i < branches.size(); i++) {
            matlab.checkCalls(branches.get(i).condition());
            Value condition =
                    session.calculator().evaluate(branches.get(i).condition()).value();
            if (doubt != null || !(condition instanceof Numbers numbers)) {
                Unknown cause = cause(condition, choice.location());
                branches.subList(i + 1, branches.size()).forEach(branch -> matlab.checkCalls(branch.condition()));
                branches.subList(i, branches.size()).forEach(branch -> runInDoubt(branch.body(), cause));
                return Flow.ON;
            }
            if (Calculator.isTrue(numbers.matrix())) {
                return run(branches.get(i).body());
            }
        }
        return Flow.ON;
    }

    private Flow repeat(Loop loop) {
        Unknown outerJump = jump;
        jump = null;
        Flow flow = iterate(loop);
        jump = outerJump;
        return flow == Flow.BREAK ? Flow.ON : flow;
    }

    private Flow iterate(Loop loop) {
        matlab.checkCalls(loop.header());
        Traced header = session.calculator().evaluate(loop.header());
        for (int pass = 0; doubt == null && jump == null && header.value() instanceof Numbers numbers; pass++) {
            Matrix values = numbers.matrix();
            if (loop.variable().isPresent() ? pass >= values.columns() : !Calculator.isTrue(values)) {
                return Flow.ON;
            }
            if (++steps > MOST_LOOP_STEPS) {
                jump = new Unknown(loop.location(), "loops are followed for " + MOST_LOOP_STEPS + " steps only");
                break;
            }
            if (loop.variable().isPresent()) {
                session.workspace.set(
                        loop.variable().get(),
                        new Traced(new Numbers(Dense.column(values.column(pass))), header.sources()));
            }
            Flow flow = run(loop.body());
            if (flow != Flow.ON && flow != Flow.CONTINUE && (jump == null || flow != Flow.BREAK)) {
                return flow;
            }
            header = loop.variable().isPresent() ? header : session.calculator().evaluate(loop.header());
        }
        Unknown cause = jump != null ? jump : cause(header.value(), loop.location());
        loop.variable().ifPresent(name -> session.workspace.set(name, Traced.of(cause)));
        runInDoubt(loop.body(), cause);
        return Flow.ON;
    }

    private Unknown cause(Value condition, Location location) {
        if (doubt != null) {
            return doubt;
        }
        return condition instanceof Unknown unknown ? unknown : new Unknown(location, "the condition is not a number");
    }

    private void runInDoubt(List<Statement> body, Unknown cause) {
        Unknown outer = doubt;
        doubt = cause;
        run(body);
        doubt = outer;
    }
}
