package org.saddlepath.models.modfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;
import org.saddlepath.api.model.Formulas;

class StudyFormulasTest {
    private static final List<String> INPUTS = List.of("alpha", "k(-1)", "k");

    private static Setting formula(String text) {
        return Setting.of(text, new Location("study.yaml", 7));
    }

    private static Formulas compile(String text) {
        return new StudyFormulas()
                .compile(
                        List.of(formula(text), formula("alpha"), formula("2")),
                        INPUTS,
                        Map.of("y", formula("k(-1)^alpha")));
    }

    @Test
    void givesValuesAndExactDerivativesBeforeAndAfterCompiling() {
        Formulas formulas = compile("log(y - k)");
        Formulas.Workspace values = formulas.open(2);
        Formulas.Workspace slopes = formulas.derivatives(1, 2).open(1, 2);
        double[] value = new double[3];
        double[] slope = new double[6];
        for (int i = 0; i < 500; i++) {
            double[] at = {0.3, 1 + i, 0.5};
            double consumption = Math.pow(at[1], 0.3) - 0.25;
            values.fix(at);
            slopes.fix(at);
            at[2] = 0.25;
            values.evaluate(at, value);
            slopes.evaluate(at, slope);
            assertThat(value).containsExactly(new double[] {Math.log(consumption), 0.3, 2}, within(1e-14));
            double[] expected = {0.3 * Math.pow(at[1], -0.7) / consumption, -1 / consumption, 0, 0, 0, 0};
            assertThat(slope).containsExactly(expected, within(1e-14));
        }
        assertThat(formulas.uses(0, 0)).isTrue();
        assertThat(formulas.uses(1, 2)).isFalse();
    }

    @Test
    void listsNamesWithTheirDates() {
        assertThat(new StudyFormulas().names(List.of(formula("c^(-g) = beta * exp(1) * c(1) * r(-2)"))))
                .containsExactly("c", "g", "beta", "c(+1)", "r(-2)");
    }

    @ParameterizedTest
    @CsvSource({
        "alpah * k, Did you mean 'alpha'",
        "k(+1), only k(-1) or k",
        "alpha(k), needs a '*'",
        "k % 2, no operator",
        "k k, Expected an operator"
    })
    void namesTheCulpritAndItsLine(String text, String message) {
        assertThatThrownBy(() -> compile(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("study.yaml:7")
                .hasMessageContaining(message);
    }
}
