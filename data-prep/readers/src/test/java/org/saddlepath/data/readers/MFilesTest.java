package org.saddlepath.data.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saddlepath.data.readers.DelimitedTextTest.shown;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.data.DataReader;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.plugins.testkit.DataReaderContract;

/** In the tables of cases, ~ ends a line. */
class MFilesTest extends DataReaderContract {
    @TempDir
    Path scratch;

    @Override
    protected Method<DataReader> method() {
        return new MFiles();
    }

    @Override
    protected void write(Dataset data, Path file) throws IOException {
        StringBuilder text = new StringBuilder("INIT__ = dates('" + data.dates().label(0) + "');\n");
        data.names().forEach(name -> text.append(name + " = " + Arrays.toString(data.series(name)) + "';\n"));
        Files.writeString(file, text);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '¦', textBlock = """
            clear all; y = [1 -2 ... more~ 3e0]'; % y = [9 9]~%{~y = [8 8];~%}~ => 1 y[1.0, -2.0, 3.0]
            d = [1 10~2 20~4 40];~y = 100*d(2:end,1); c = d(2:3,2)./d(1:2,2) - 1; => 1 y[200.0, 400.0] c[1.0, 1.0]
            time = (1990.75:0.25:1991.25)'; y = [1;2;NaN]; => 1990Q4 y[1.0, 2.0, NaN]
            FREQ__ = 1; INIT__ = '1Y'; NAMES__ = {'y'}; TEX__ = {'y_{t}'};~y = [1;2]; => 1 y[1.0, 2.0]
            y = [1 2 6]; y = demean(diff(y)); => 1 y[-1.5, 1.5]
            d = [1 5; 2 7]; => 1 d_1[1.0, 2.0] d_2[5.0, 7.0]
            """)
    void reads(String text, String expected) throws IOException {
        assertThat(shown(read(text))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '¦', textBlock = """
            y = [1 2];~y(2) = 5; => m:2: 'y.2. = 5;' is a computation
            y = [1 2];~y = hpfilter(y); => m:2: .*never run
            y = [1 2]; y = y^2; => m:1: .*never run
            y = [1 2]; z = y*y'; => m:1: .*never run
            y = [1 - 2]; => m:1: '- 2.;' is not a number
            y = [1 2~3]; => m:2: This row has 1 numbers
            y = [1~2~ => m:1: This '.' is never closed
            y = [1;2]; z = y(3); => index 3
            y = 1:1e12; => more than
            """)
    void refuses(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageFindingMatch(message);
    }

    @Test
    void takesRowsOfANeighbouringTextFile() throws IOException {
        Files.writeString(scratch.resolve("raw.dat"), "1 10\n2 20\n3 30");
        assertThat(shown(read("load raw.dat;~when = (1:3)';~y = raw(when>=2, 2); c = raw(when<3, 1);")))
                .isEqualTo("1 y[20.0, 30.0] c[1.0, 2.0]");
    }

    private Dataset read(String text) throws IOException {
        return create().read(Files.writeString(scratch.resolve("a.m"), text.replace('~', '\n')), List.of());
    }
}
