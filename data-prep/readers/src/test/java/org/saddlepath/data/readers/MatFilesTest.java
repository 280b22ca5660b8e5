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
import org.saddlepath.api.Method;
import org.saddlepath.api.data.DataReader;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.plugins.testkit.DataReaderContract;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

class MatFilesTest extends DataReaderContract {
    @TempDir
    Path scratch;

    @Override
    protected Method<DataReader> method() {
        return new MatFiles();
    }

    @Override
    protected void write(Dataset data, Path file) throws IOException {
        MatFile variables = Mat5.newMatFile()
                .addArray("INIT__", Mat5.newString(data.dates().label(0)))
                .addArray("FREQ__", Mat5.newScalar(4));
        data.names().forEach(name -> variables.addArray(name, vector(data.series(name))));
        Mat5.writeToFile(variables, file.toFile());
    }

    @Test
    void choosesALengthAmongScalarsMatricesAndUnequalVectors() throws IOException {
        Path file = save(Mat5.newMatFile()
                .addArray("beta", Mat5.newScalar(0.99))
                .addArray("hessian", Mat5.newMatrix(3, 3))
                .addArray("y", vector(1, 2, 4))
                .addArray("c", vector(3, 1, 2))
                .addArray("r", vector(7, 9)));
        assertThat(shown(create().read(file, List.of()))).isEqualTo("1 y[1.0, 2.0, 4.0] c[3.0, 1.0, 2.0]");
        assertThat(shown(create().read(file, List.of("r")))).isEqualTo("1 r[7.0, 9.0]");
        assertThatThrownBy(() -> create().read(file, List.of("y", "r"))).hasMessageContaining("y has 3, r has 2");
    }

    @Test
    void readsAStructureWithDatesAsText() throws IOException {
        var dates = Mat5.newCell(2, 1).set(0, Mat5.newString("1990Q4")).set(1, Mat5.newString("1991Q1"));
        Path file = save(Mat5.newMatFile()
                .addArray("us", Mat5.newStruct().set("when", dates).set("y", vector(1, 2))));
        assertThat(shown(create().read(file, List.of()))).isEqualTo("1990Q4 y[1.0, 2.0]");
    }

    @Test
    void saysHowToSaveAnHdf5File() throws IOException {
        Path file = Files.writeString(scratch.resolve("a.mat"), "MATLAB 7.3 MAT-file");
        assertThatThrownBy(() -> create().read(file, List.of())).hasMessageContainingAll("7.3", "-v7");
    }

    @Test
    void refusesAFileThatIsCutBetweenTheTypeAndLengthOfAVariable() throws IOException {
        long first = Files.size(save(Mat5.newMatFile().addArray("y", vector(1, 2))));
        Path file = save(Mat5.newMatFile().addArray("y", vector(1, 2)).addArray("c", vector(3, 4)));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) first + 4));
        assertThatThrownBy(() -> create().read(file, List.of())).hasMessageContaining("middle of a variable");
    }

    private Path save(MatFile variables) throws IOException {
        return Mat5.writeToFile(variables, scratch.resolve("a.mat").toFile()).toPath();
    }

    private static Matrix vector(double... values) {
        Matrix vector = Mat5.newMatrix(values.length, 1);
        for (int i = 0; i < values.length; i++) {
            vector.setDouble(i, values[i]);
        }
        return vector;
    }
}
