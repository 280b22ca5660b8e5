package org.saddlepath.estimators.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.result.Result;
import org.saddlepath.numerics.random.Priors;
import org.saddlepath.plugins.testkit.Autoregression;
import org.saddlepath.plugins.testkit.EstimatorContract;
import org.saddlepath.plugins.testkit.Regression;

class MaximumLikelihoodTest extends EstimatorContract {
    @Override
    protected Method<Estimator> method() {
        return new MaximumLikelihood();
    }

    @Test
    void equalsLeastSquares() {
        Result result = estimate(new Regression(List.of(free("a"), free("b")), (p, x) -> p[0] + p[1] * x));

        assertThat(result.number("loglik")).isCloseTo(-2.5 * Math.log(2 * Math.PI) - 0.55, within(1e-9));
        assertThat(result.number("parameters", "a", "estimate")).isCloseTo(1, within(1e-6));
        assertThat(result.number("parameters", "b", "estimate")).isCloseTo(0.8, within(1e-6));
        assertThat(result.number("parameters", "a", "se")).isCloseTo(Math.sqrt(0.2), within(1e-6));
        assertThat(result.number("parameters", "b", "se")).isCloseTo(Math.sqrt(0.1), within(1e-6));
        assertThat(bench.warnings()).isEmpty();
    }

    /** The residuals are (-0.4, 0.3, 0, 0.7, -0.6), so the scores' products sum to [1.1, 0.8; 0.8, 2.66]. */
    @Test
    void outerProductAndSandwichErrorsEqualTheirClosedForms() {
        Regression line = new Regression(List.of(free("a"), free("b")), (p, x) -> p[0] + p[1] * x);
        Result result = create(bench.context(), Map.of("errors", "sandwich"))
                .estimate(line.problem())
                .report();
        double determinant = 1.1 * 2.66 - 0.8 * 0.8;

        assertThat(result.number("parameters", "b", "se_opg")).isCloseTo(Math.sqrt(1.1 / determinant), within(1e-5));
        assertThat(result.number("parameters", "a", "se")).isCloseTo(Math.sqrt(1.1) / 5, within(1e-6));
        assertThat(result.number("parameters", "b", "se_qml")).isCloseTo(Math.sqrt(2.66) / 10, within(1e-6));
        assertThat(result.number("aic")).isCloseTo(4 - 2 * result.number("loglik"), within(1e-12));
        assertThat(result.number("bic") - result.number("aic")).isCloseTo(2 * Math.log(5) - 4, within(1e-12));
    }

    /** A N(0, 0.1) prior doubles the precision of b, and so halves it. */
    @Test
    void aPriorAsAPenaltyIsRidgeRegression() {
        EstimatedParameter shrunk =
                new EstimatedParameter("b", 0.1, -5, 5, Optional.of(Priors.normal(0, Math.sqrt(0.1))));
        Result result = create(bench.context(), Map.of("penalty", true))
                .estimate(new Regression(List.of(free("a"), shrunk), (p, x) -> p[0] + p[1] * x).problem())
                .report();

        assertThat(result.number("parameters", "b", "estimate")).isCloseTo(0.4, within(1e-6));
        assertThat(result.number("parameters", "b", "se")).isCloseTo(Math.sqrt(0.05), within(1e-6));
        assertThat(result.number("loglik")).isCloseTo(-2.5 * Math.log(2 * Math.PI) - 1.35, within(1e-5));
    }

    @Test
    void namesAParameterOnItsBound() {
        EstimatedParameter bounded = new EstimatedParameter("b", 0.1, 0, 0.5, Optional.empty());
        Result result = estimate(new Regression(List.of(free("a"), bounded), (p, x) -> p[0] + p[1] * x));

        assertThat(result.number("parameters", "b", "estimate")).isEqualTo(0.5);
        assertThat(result.find("parameters", "b", "on_bound")).contains(true);
        assertThat(bench.warnings()).singleElement().asString().contains("On a bound", ": b.");
    }

    @Test
    void namesParametersThatTheDataCannotTellApart() {
        Result result = estimate(new Regression(
                List.of(free("a"), free("b"), free("c"), free("unused")), (p, x) -> p[0] + p[1] * p[2] * x));

        assertThat(bench.warnings()).singleElement().asString().contains("not positive definite", "b, c, unused");
        assertThat(result.number("parameters", "b", "se")).isNaN();
        assertThat(result.number("parameters", "a", "se")).isCloseTo(Math.sqrt(0.2), within(1e-5));
    }

    @Test
    void anUnfinishedSearchIsNoAnswerAndKeepsItsLastPoint() {
        Estimator hurried = create(bench.context(), Map.of("optimizer", Map.of("name", "bfgs", "iterations", 2)));
        assertThatThrownBy(() -> hurried.estimate(Autoregression.problem(100)))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContainingAll("did not converge", "\"rho\": ");
    }

    @Test
    void twoOptimisersAgree() {
        Estimator simplex = create(bench.context(), Map.of("optimizer", "nelder-mead"));
        assertThat(simplex.estimate(Autoregression.problem(100)).point())
                .containsExactly(create().estimate(Autoregression.problem(100)).point(), within(1e-4));
    }

    private Result estimate(Regression model) {
        return create().estimate(model.problem()).report();
    }

    private static EstimatedParameter free(String name) {
        return new EstimatedParameter(name, 0.3, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Optional.empty());
    }
}
