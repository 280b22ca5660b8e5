package org.saddlepath.models.univariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.TaskContract;

class ArmaStructureTest extends TaskContract {
    @Override
    protected Method<Task> method() {
        return new ArmaStructure();
    }

    @Override
    protected Problem problem() {
        return arma(new double[] {0.8}, new double[] {-0.3});
    }

    @Test
    void givesTheWeightsAndAutocovariancesOfAnArma11() {
        Result result = create().run(problem()).result();
        assertThat(result.numbers("weights")[3]).isCloseTo(0.32, within(1e-12));
        assertThat(result.numbers("autocovariances")[0]).isCloseTo(1.694444, within(1e-6));
        assertThat(result.numbers("autocovariances")[2]).isCloseTo(0.844444, within(1e-6));
    }

    @Test
    void findsTheTwinAndItsCommonFactor() {
        // (1 - 0.5L)(1 - 0.4L) y = (1 - 2L) e, whose twin has 1 - 0.5L.
        Result result =
                create().run(arma(new double[] {0.9, -0.2}, new double[] {-2})).result();
        assertThat(result.numbers("twin", "ma")[0]).isCloseTo(-0.5, within(1e-12));
        assertThat(result.number("twin", "sigma2")).isCloseTo(4, within(1e-12));
        assertThat(result.number("common_factors")).isEqualTo(1);
        assertThat(result.numbers("reduced", "ar")[0]).isCloseTo(0.4, within(1e-12));
    }

    private Problem arma(double[] ar, double[] ma) {
        Map<String, Object> values = Map.of("ar", ar, "ma", ma, "mean", 0, "sigma2", 1);
        return Problem.EMPTY.withModel(bench.context()
                .create(Model.class, Map.of("name", "arma", "ar", ar.length, "ma", ma.length, "parameters", values)));
    }
}
