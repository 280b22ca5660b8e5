package org.saddlepath.plugins.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.InputException;
import org.saddlepath.api.data.DataReader;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;

/** What every reader of data files must do. */
public abstract class DataReaderContract extends MethodContract<DataReader> {
    private static final Dataset SAMPLE = new Dataset(
            Dates.from(Frequency.QUARTERLY, 4 * 1990 + 2, 5),
            List.of("gdp", "rate"),
            List.of(new double[] {8027.7, 8059.6, 1.0 / 3, 1e-12, 7950}, new double[] {5.3, -0.25, Double.NaN, 0, 6.6
            }));

    /** Saves quarterly series, with their dates and missing values, in the reader's format. */
    protected abstract void write(Dataset data, Path file) throws IOException;

    @Test
    public void readsBackDatesNamesAndEveryDigit(@TempDir Path folder) throws IOException {
        Dataset read = create().read(sample(folder), List.of());
        assertThat(read.dates().labels()).isEqualTo(SAMPLE.dates().labels());
        assertThat(read.names()).isEqualTo(SAMPLE.names());
        for (String name : SAMPLE.names()) {
            assertThat(Arrays.toString(read.series(name))).isEqualTo(Arrays.toString(SAMPLE.series(name)));
        }
        assertThat(bench.notes()).as("a note on what was detected").isNotEmpty();
    }

    @Test
    public void leavesAnAbsentNameToTheCaller(@TempDir Path folder) throws IOException {
        assertThat(create().read(sample(folder), List.of("rate", "absent")).names())
                .contains("rate");
    }

    @Test
    public void refusesAnEmptyFileByName(@TempDir Path folder) throws IOException {
        Path file = Files.write(file(folder), new byte[0]);
        assertThatThrownBy(() -> create().read(file, List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(file.toString());
    }

    @Test
    public void readsOrRefusesAFileThatWasCutShort(@TempDir Path folder) throws IOException {
        Path file = sample(folder);
        byte[] whole = Files.readAllBytes(file);
        for (int tenths = 1; tenths < 10; tenths++) {
            Files.write(file, Arrays.copyOf(whole, whole.length * tenths / 10));
            try {
                assertThat(create().read(file, List.of()).periods()).isBetween(1, SAMPLE.periods());
            } catch (InputException refused) {
                assertThat(refused).hasMessageContaining(file.toString());
            }
        }
    }

    private Path sample(Path folder) throws IOException {
        Path file = file(folder);
        write(SAMPLE, file);
        return file;
    }

    private Path file(Path folder) {
        List<String> endings = method().describe().extensions();
        assertThat(endings).as("file endings").isNotEmpty().allMatch(ending -> ending.matches("\\.[a-z0-9.]+"));
        return folder.resolve("sample" + endings.get(0));
    }
}
