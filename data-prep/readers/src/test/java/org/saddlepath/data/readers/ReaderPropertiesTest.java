package org.saddlepath.data.readers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.data.DataReader;
import org.saddlepath.data.readers.Overrides.Decimal;
import org.saddlepath.plugins.testkit.Bench;

class ReaderPropertiesTest {
    private static final Context CONTEXT = new Bench().context();

    @Property(seed = "1", tries = 300)
    void groupedNumbersReadBack(@ForAll @LongRange(min = -9_999_999_999L, max = 9_999_999_999L) long cents) {
        BigDecimal amount = BigDecimal.valueOf(cents, 2);
        assertThat(Numerals.parse(String.format(Locale.US, "%,.2f", amount), Decimal.POINT))
                .isEqualTo(amount.doubleValue());
        for (Locale locale : List.of(Locale.GERMANY, Locale.FRANCE)) {
            assertThat(Numerals.parse(Cell.tidy(String.format(locale, "%,.2f", amount)), Decimal.COMMA))
                    .isEqualTo(amount.doubleValue());
        }
    }

    @Property(seed = "2", tries = 3000)
    void anyTableIsReadOrRefused(@ForAll("tables") String text) throws IOException {
        readOrRefuse("text", text);
    }

    @Property(seed = "3", tries = 2000)
    void anyScriptIsReadOrRefused(@ForAll("scripts") String text) throws IOException {
        readOrRefuse("m", "x = [1 2; 3 4]; y = " + text);
    }

    @Provide
    Arbitrary<String> tables() {
        Arbitrary<String> cell = Arbitraries.of(
                "",
                "",
                "1",
                "2",
                "2.5",
                "1,234",
                "1990",
                "1991",
                "1992",
                "1990Q1",
                "1990Q2",
                "1/2/1990",
                "1990:1",
                "NA",
                "date",
                "year",
                "quarter",
                "value",
                "OBS_VALUE",
                "x",
                "\"",
                "# c",
                "1e999",
                "0000-01");
        return Arbitraries.of(",", ";", "\t", " ")
                .flatMap(separator -> cell.list()
                        .ofMaxSize(4)
                        .map(cells -> String.join(separator, cells))
                        .list()
                        .ofMaxSize(6))
                .map(lines -> String.join("\n", lines));
    }

    @Provide
    Arbitrary<String> scripts() {
        return Arbitraries.of(
                        "x", "1", "0", "[", "]", "(", ")", ":", ";", ",", "'", "-", "*", "end", "diff(", "[]", ">",
                        "\n", "{", "NaN")
                .list()
                .ofMaxSize(8)
                .map(tokens -> String.join("", tokens));
    }

    private static void readOrRefuse(String reader, String text) throws IOException {
        Path file = Files.writeString(Files.createTempFile("data", ".txt"), text);
        try {
            assertThat(CONTEXT.create(DataReader.class, reader)
                            .read(file, List.of())
                            .periods())
                    .isPositive();
        } catch (InputException refused) {
            assertThat(refused).hasMessageStartingWith(file.toString());
        } finally {
            Files.delete(file);
        }
    }
}
