package org.saddlepath.plugins.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.firstorder.FirstOrder;
import org.saddlepath.numerics.random.RandomStream;

/** What a solver must do on linear models, where every order of approximation has the same exact answer. */
public abstract class SolverContract extends MethodContract<Solver> {
    private static final LinearModel NEW_KEYNESIAN = LinearModel.of(
            "y pi r u",
            "e",
            "phi=1.5 beta=0.99 kappa=0.1 rho=0.95",
            "y - y(+1) + r - pi(+1)",
            "pi - beta*pi(+1) - kappa*y",
            "r - phi*pi - u",
            "u - rho*u(-1) - e");

    /** How far a response may be from the exact one, relative to its size or to one. */
    protected double tolerance() {
        return 1e-10;
    }

    @Test
    public void pricesADividend() {
        LinearModel model = LinearModel.of("p d", "e", "", "p - 0.96*p(+1) - 0.96*d(+1)", "d - 0.9*d(-1) - e");
        double ratio = 0.96 * 0.9 / (1 - 0.96 * 0.9);
        assertResponse(model, "p", ratio, 0.9 * ratio, 0.81 * ratio);
    }

    @Test
    public void takesTheStableRootOfAHybridEquation() {
        double root = (1 - Math.sqrt(1 - 4 * 0.5 * 0.3)) / (2 * 0.5);
        double impact = 1 / (1 - 0.5 * root);
        assertResponse(LinearModel.of("x", "e", "", "x - 0.5*x(+1) - 0.3*x(-1) - e"), "x", impact, root * impact);
    }

    @Test
    public void solvesTheNewKeynesianModel() {
        double slack = 1 - 0.99 * 0.95;
        double output = -slack / (slack * (1 - 0.95) + 0.1 * (1.5 - 0.95));
        assertResponse(NEW_KEYNESIAN, "y", output, 0.95 * output);
        assertResponse(NEW_KEYNESIAN, "r", 1 + 1.5 * 0.1 * output / slack);
    }

    @Test
    public void solvesModelsThatLackStatesLeadsShocksOrAllDynamics() {
        assertResponse(LinearModel.of("x", "e", "", "x - 0.5*x(+1) - e"), "x", 1, 0);
        assertResponse(LinearModel.of("x w", "e", "", "x - x(-1) + 0.5*w(-1) - e", "w - x(-1)"), "x", 1, 1, 0.5, 0);
        assertResponse(LinearModel.of("x y", "e", "", "x + y - e", "x - 3*y"), "x", 0.75, 0);
        Solution quiet = solve(LinearModel.of("x", "", "", "x - 0.5*x(-1)")).orThrow();
        double[] state = quiet.state(new double[] {2});
        double[] levels = new double[1];
        quiet.step(state, new double[0], state.clone(), levels);
        assertThat(levels[0]).isCloseTo(1, within(tolerance()));
    }

    @Test
    public void countsAUnitRootAsStable() {
        assertResponse(LinearModel.of("p d", "e", "", "p - 0.5*p(+1) - d", "d - d(-1) - e"), "p", 2, 2, 2);
        assertResponse(LinearModel.of("x g", "e", "", "x - x(-1) - g", "g - g(-1) - e"), "x", 1, 2, 3);
        assertResponse(LinearModel.of("x w", "e", "", "x - 2*x(-1) + w(-1) - e", "w - x(-1)"), "x", 1, 2, 3);
        assertThat(solve(LinearModel.of("x", "e", "", "x - 1.0000005*x(-1) - e"))
                        .isAccepted())
                .isTrue();
        assertRejected(LinearModel.of("x", "e", "", "x - 1.000002*x(-1) - e"), Solver.EXPLOSIVE);
        assertRejected(LinearModel.of("x", "e", "", "x - x(+1) - e"), Solver.INDETERMINATE);
    }

    @Test
    public void copesWithSingularLeadAndCurrentMatrices() {
        assertResponse(
                LinearModel.of("a b x", "e", "", "a - b(+1)", "b - x(+1)", "x - 0.5*x(-1) - e"), "a", 0.25, 0.125);
        // The first equation has no current variable. Its roots are 0.5 and -2, and k cannot move on impact.
        assertResponse(LinearModel.of("c k", "e", "", "c(+1) - k(-1)", "c - k - 1.5*k(-1) - e"), "c", 1, 0);
    }

    @Test
    public void solvesThePermanentIncomeModel() {
        // Consumption has no lag to respond to until the debt's unstable root is ruled out.
        LinearModel model = LinearModel.of("c debt", "e", "", "c - c(+1)", "debt - 1.25*debt(-1) - c + e");
        assertResponse(model, "c", 0.2, 0.2);
    }

    @Test
    public void keepsItsDigitsBesideAHugeRoot() {
        LinearModel model = LinearModel.of(
                "a b x",
                "e",
                "",
                "a - 0.5*a(+1) - 0.5*b(+1) - x",
                "b - 0.25*a(+1) - 0.250000001*b(+1)",
                "x - 0.5*x(-1) - e");
        double determinant = 0.75 * (1 - 0.1250000005) - 0.25 * 0.125;
        assertResponse(model, "b", 0.125 / determinant);
    }

    @Test
    public void doesNotDependOnUnits() {
        LinearModel model =
                LinearModel.of("p d", "e", "", "1e-15*p - 0.5e-15*p(+1) - 1e-6*d", "1e7*d - 0.8e7*d(-1) - 1e7*e");
        assertResponse(model, "p", 1e9 / 0.6, 0.8e9 / 0.6);
    }

    @Test
    public void explainsIndeterminacy() {
        double[] passive = NEW_KEYNESIAN.parameterValues();
        passive[0] = 0.5;
        Solver.Workspace workspace = create().open(NEW_KEYNESIAN);
        Outcome<Solution> outcome = workspace.solve(passive);
        Arrays.fill(passive, 0);
        assertThat(workspace.solve(NEW_KEYNESIAN.parameterValues()).isAccepted())
                .isTrue();
        assertThat(explanation(outcome, Solver.INDETERMINATE))
                .contains(
                        "1 unstable root for 2 forward-looking",
                        "marginal stable root is 0.824",
                        "pi (",
                        "phi = 0.5 (+")
                .doesNotContain("rho");
    }

    @Test
    public void explainsAnExplosiveModel() {
        LinearModel model = LinearModel.of("p debt", "e", "r=1.2", "p - 0.5*p(+1) - 9*debt", "debt - r*debt(-1) - e");
        assertRejected(model, Solver.EXPLOSIVE, "root 1.2: debt (100%)", "root 2: p (100%)", "r = 1.2 (+1.00)");
    }

    @Test
    public void judgesComplexPairsOnEitherSideOfTheUnitCircle() {
        assertRejected(LinearModel.of("x", "e", "", "x(+1) - 0.5*x + 0.8*x(-1) - e"), Solver.INDETERMINATE);
        assertRejected(LinearModel.of("x", "e", "", "x(+1) - 0.5*x + 1.3*x(-1) - e"), Solver.EXPLOSIVE);
    }

    @Test
    public void detectsARankFailure() {
        assertRejected(
                LinearModel.of("p k", "e", "", "p - 2*p(+1)", "k - 1.5*k(-1) - e"), FirstOrder.RANK_FAILURE, "1.5: k");
    }

    @Test
    public void namesRedundantEquationsAndUndeterminedVariables() {
        LinearModel model = LinearModel.of(
                "z x y",
                "e",
                "",
                "z - 0.5*z(-1) - e",
                "x + y - 0.3*x(+1) - 0.3*y(+1) - z",
                "3*x + 3*y - 0.9*x(+1) - 0.9*y(+1) - 3*z");
        assertThat(explanation(solve(model), FirstOrder.SINGULAR))
                .contains("equation 2", "equation 3", "variables: x, y")
                .doesNotContain("equation 1");
        assertRejected(LinearModel.of("x y", "e", "a=0", "x - e", "a*y - x"), FirstOrder.SINGULAR, "variables: y");
    }

    @Test
    public void namesADerivativeThatIsNotANumber() {
        LinearModel model = LinearModel.of("x y", "e", "a=NaN", "x - e", "y - a*y(-1) - x");
        assertRejected(model, "derivative not finite", "equation 2", "y(-1)");
    }

    @Test
    public void followsTheTaylorPrincipleWhateverCameBefore() {
        RandomStream random = new RandomStream(new Seed(1));
        Solver.Workspace used = create().open(NEW_KEYNESIAN);
        for (int draw = 0; draw < 100; draw++) {
            double[] parameters = {2 * random.nextDouble(), 0.99, 0.02 + random.nextDouble(), random.nextDouble()};
            Outcome<Solution> outcome = used.solve(parameters);
            if (parameters[0] > 1) {
                Solution fresh = create().open(NEW_KEYNESIAN).solve(parameters).orThrow();
                assertThat(response(outcome.orThrow(), "pi", 3)).isEqualTo(response(fresh, "pi", 3));
            } else {
                assertThat(explanation(outcome, Solver.INDETERMINATE)).contains("indeterminate");
            }
        }
    }

    private Outcome<Solution> solve(LinearModel model) {
        return create().open(model).solve(model.parameterValues());
    }

    private void assertResponse(LinearModel model, String variable, double... expected) {
        double size = Math.max(1, Math.abs(expected[0]));
        assertThat(response(solve(model).orThrow(), variable, expected.length))
                .containsExactly(expected, within(tolerance() * size));
    }

    private void assertRejected(LinearModel model, String reason, String... phrases) {
        String explanation = explanation(solve(model), reason);
        for (String phrase : phrases) {
            assertThat(explanation).contains(phrase);
        }
    }

    private static String explanation(Outcome<Solution> outcome, String reason) {
        assertThat(outcome).isInstanceOf(Outcome.Rejected.class);
        Outcome.Rejected<Solution> rejected = (Outcome.Rejected<Solution>) outcome;
        assertThat(rejected.reason()).isEqualTo(reason);
        return rejected.explanation().get();
    }

    /** The path after the only shock is one. */
    private static double[] response(Solution solution, String variable, int periods) {
        double[] levels = solution.steadyState().values().clone();
        double[] state = solution.state(levels);
        double[] path = new double[periods];
        for (int t = 0; t < periods; t++) {
            solution.step(state.clone(), new double[] {t == 0 ? 1 : 0}, state, levels);
            path[t] = levels[solution.variables().names().indexOf(variable)];
        }
        return path;
    }
}
