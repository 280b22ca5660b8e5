package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

/** Dynamic programmes against a closed form, and against projection on their first-order conditions. */
class ProgrammeTest {
    private static final String PATH = "tasks=[simulate: {shocks: {e: [-0.03, 0, 0.02, 0]}}]";

    @Test
    void findsTheClosedFormOfGrowth() {
        Map<String, Double> tolerances = Map.of(
                "name: vfi, points: {k: 30, a: 5}", 1e-6,
                "name: pfi, points: {k: 30, a: 5}", 1e-6,
                "name: egm", 1e-6,
                "name: vfi, choice: discrete, nodes: 5", 2e-4);
        tolerances.forEach((solver, tolerance) -> {
            Run run = example("growth", "solver={" + solver + ", bounds: {k: [0.135, 0.225]}}", PATH)
                    .set("model.parameters={delta: 1, phi: 1}")
                    .set("model.programme.reward=log(c)")
                    .run();
            assertThat(path(run, "c"))
                    .as(solver)
                    .containsExactly(
                            Arrays.stream(path(run, "y")).map(y -> 0.6832 * y).toArray(), within(tolerance));
        });
    }

    @Test
    void declaredShapesChangeNoDiscreteChoice() {
        String grid = ", choice: discrete, points: 60, nodes: 3}";
        double[] capital =
                path(example("growth", "solver={name: vfi" + grid, PATH).run(), "k");
        for (String change : List.of("model.programme.monotone=false", "solver.name=pfi", "solver.name=vfi")) {
            Study study = example("growth", "solver={name: vfi" + grid, PATH, change, "model.programme.concave=false");
            assertThat(path(study.run(), "k")).as(change).containsExactly(capital, within(1e-12));
        }
    }

    /** The steady state is DeJong and Dave's for their business-cycle model. */
    @Test
    void derivesTheConditionsOfAProgrammeWithLabour() {
        Run steady = example("labour", "tasks=[steady]").run();
        assertThat(steady.task("steady").number("values", "n")).isCloseTo(0.465665, within(1e-6));
        assertThat(steady.task("steady").number("values", "k")).isCloseTo(3.486983, within(1e-6));
        double[] hours = path(example("labour", "solver=chebyshev", PATH).run(), "n");
        for (String solver : List.of("egm", "{name: pfi, points: {k: 20, z: 7}}")) {
            assertThat(path(example("labour", "solver=" + solver, PATH).run(), "n"))
                    .containsExactly(hours, within(2e-6));
        }
    }

    @Test
    void solvesTwoStatesWithATransitionThatIsNotLinear() {
        Study study = Study.parse("""
                model:
                  name: programme
                  parameters: {beta: 0.9}
                  shocks: {e: 0.02}
                  states: [k, h]
                  choices: [i]
                  definitions: {c: exp(e) * k(-1)^0.3 - i}
                  reward: log(c - 0.2 * h(-1))
                  transition: {k: k(-1)^0.5 * i^0.5, h: c^0.9}
                  discount: beta
                  initial: {k: 0.1, h: 0.4, i: 0.1}
                """).set(PATH);
        double[] projected = path(study.set("solver=smolyak").run(), "i");
        assertThat(path(
                        study.set(
                                        "solver={name: pfi, points: {k: 12, h: 7, e: 5}, bounds: {k: [0.09, 0.18], h: [0.35, 0.6]}}")
                                .run(),
                        "i"))
                .containsExactly(projected, within(5e-5));
        assertThatThrownBy(() -> study.set("solver=egm").check()).hasMessageContaining("one endogenous state");
    }

    @Test
    void investmentStaysAtItsFloorWhileTheMultiplierIsPositive() {
        double[] consumption = {};
        for (String solver : List.of(
                "{name: egm, points: {k: 50}}",
                "{name: finite-element, elements: 16, nodes: 5}",
                "{name: time-iteration, points: 15, nodes: 5}")) {
            Run run = example("irreversible", "solver=" + solver, PATH).run();
            assertThat(path(run, "i")[0]).isCloseTo(0.975 * 0.3532879, within(1e-7));
            assertThat(path(run, "mu")[0]).isGreaterThan(0.01);
            assertThat(path(run, "mu")[3]).isCloseTo(0, within(1e-12));
            consumption = consumption.length == 0 ? path(run, "c") : consumption;
            assertThat(path(run, "c")).as(solver).containsExactly(consumption, within(3e-4));
        }
    }

    @Test
    void aHouseholdAtItsLimitConsumesItsIncome() {
        String shocks = "tasks=[simulate: {shocks: {e: [-0.3, 0.6, 0]}}]";
        Run egm = example("saving", "solver.points={a: 40, z: 9}", shocks).run();
        Run pfi = example("saving", "solver.points={a: 40, z: 9}", shocks, "solver.name=pfi")
                .run();
        assertThat(path(egm, "c")[0]).isCloseTo(Math.exp(-0.3), within(1e-10));
        assertThat(path(egm, "a")[1]).isGreaterThan(0.1);
        assertThat(path(pfi, "c")).containsExactly(path(egm, "c"), within(1e-3));
    }

    @Test
    void refusesAProgrammeThatIsWrong() {
        Map<String, String> culprits = Map.of(
                "reward=log(cc)", "'cc' is not known",
                "reward=log(c(+1))", "'c(+1)' cannot be used",
                "transition={}", "'k' must either be one of the 'choices'",
                "transition={k: y - c}", "'y', which is not exogenous",
                "definitions={y: i, i: y}", "defined by itself",
                "constraints=[c]", "inequality",
                "choices=[c, i]", "'i' changes neither",
                "discount=beta * c", "'c' is not known");
        culprits.forEach((change, culprit) -> assertThatThrownBy(
                        () -> example("growth", "model.programme." + change).check())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(culprit));
    }

    private static Study example(String name, String... changes) {
        Study study = Study.read(Path.of("../examples/global-solvers", name + ".yaml"));
        for (String change : changes) {
            study = study.set(change);
        }
        return study;
    }

    private static double[] path(Run run, String variable) {
        return run.task("simulate").numbers("paths", variable);
    }
}
