package org.saddlepath.data.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.Catalog;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;

class FormulaParserTest {
    private static final Functions NONE = new Functions(Context.of(Catalog.of(List.of())));

    @ParameterizedTest
    @CsvSource({"1 + 2*3, 7", "8/4/2, 1", "5-2-1, 2", "-2^2, -4", "2^3^2, 512", "2**-1, 0.5", "(1+2)*.5e1, 15"})
    void followsTheUsualPrecedence(String text, double value) {
        assertThat(FormulaParser.parse(text, NONE)).isEqualTo(new Formula.Constant(value));
    }

    @Test
    void readsQuotedNamesLagsAndLeads() {
        assertThat(FormulaParser.parse("`real GDP`(-2) / x( +1 )", NONE))
                .isEqualTo(new Formula.Arithmetic(
                        '/',
                        new Formula.Shift(new Formula.Column("real GDP"), -2),
                        new Formula.Shift(new Formula.Column("x"), 1)));
    }

    @Test
    void limitsNestingAndLength() {
        assertThatThrownBy(() -> FormulaParser.parse("(".repeat(5000) + "x", NONE))
                .hasMessageContaining("nest");
        assertThatThrownBy(() -> FormulaParser.parse("x+".repeat(4000) + "x", NONE))
                .hasMessageContaining("operators");
    }

    @Property(seed = "1", tries = 2000)
    void anyTextIsParsedOrRefused(@ForAll("formulas") String text) {
        try {
            assertThat(FormulaParser.parse(text, NONE).columns()).allMatch(text::contains);
        } catch (InputException refused) {
            assertThat(refused).hasMessageFindingMatch("Expected|no function");
        }
    }

    @Provide
    Arbitrary<String> formulas() {
        return Arbitraries.strings().withChars("x1.e+-*/^(),` ").ofMaxLength(10);
    }
}
