package org.saddlepath.models.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saddlepath.models.compiler.Expression.number;

import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;

class ModelBuilderTest {
    private final ModelBuilder builder = new ModelBuilder();
    private final Expression x = builder.variable("x");
    private final Expression e = builder.shock("e", 2);

    @Test
    void longLagsAndLaggedShocksBecomeChainsOfCopies() {
        EquilibriumModel model = builder.equation(
                        "x", x, number(0.5).times(x.at(-3)).plus(e.at(-2)).plus(number(1)))
                .build();
        assertThat(model.variables().names()).containsExactlyInAnyOrder("x", "x(-1)", "x(-2)", "e(0)", "e(-1)");
        SteadyState steady = model.open().steadyState(model.parameterValues()).orThrow();
        double[] residuals = new double[5];
        model.open().residuals(steady, steady.point(1), residuals);
        assertThat(residuals).containsOnly(0);
        assertThat(steady.values()).containsExactlyInAnyOrder(2, 2, 2, 0, 0);
    }

    @Test
    void aNonlinearLongLeadIsReplacedWhole() {
        EquilibriumModel model = builder.equation(
                        "x", x, number(0.1).times(x.at(2).exp()).plus(e))
                .build();
        SteadyState steady = model.open().steadyState(model.parameterValues()).orThrow();
        assertThat(steady.values()[1]).isCloseTo(Math.exp(steady.values()[0]), within(1e-15));
        // The curvature is in the auxiliary equation, in x(+1).
        assertThat(model.sparsity(2).equations()).containsExactly(1);
        assertThat(model.sparsity(2).arguments()).containsExactly(4, 4);
    }

    @Test
    void aSteadyValueIsAConstantInTheDynamics() {
        EquilibriumModel model = builder.equation(
                        "x", x, number(0.5).times(x.steady()).plus(number(1)).plus(e))
                .build();
        SteadyState steady = model.open().steadyState(model.parameterValues()).orThrow();
        double[] slopes = new double[2];
        model.open().derivatives(1, steady, steady.point(1), slopes);
        assertThat(steady.values()).containsExactly(2);
        assertThat(slopes).containsExactly(1, -1);
    }

    @Test
    void aCorrelationScalesWithTheDeviationsAndACovarianceDoesNot() {
        Expression others = builder.shock("u", 1).plus(builder.shock("v", 1));
        EquilibriumModel model = builder.equation("x", x, e.plus(others))
                .correlation("e", "u", 0.5)
                .covariance("e", "v", 0.25)
                .observe("x", 0.5)
                .build();
        assertThat(model.parameterNames()).containsExactly("stderr e", "stderr u", "stderr v", "stderr x", "corr e, u");
        Matrix covariance =
                model.shockCovariance(new double[] {4, 1, 1, 0, 0.5}).orThrow();
        assertThat(covariance.row(0)).containsExactly(16, 2, 0.25);
        assertThat(model.shockCovariance(new double[] {0.1, 1, 1, 0, 0.5}).isAccepted())
                .isFalse();
        assertThat(model.measurement(model.parameterValues()).orThrow().errorCovariance())
                .isEqualTo(Matrix.diagonal(0.25));
    }
}
