package org.saddlepath.models.modfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.InputException;
import us.hebi.matlab.mat.format.Mat5;

/** Every file that these models read lies on disk, as it would after an earlier run of Dynare. */
class UnwrittenFilesTest {
    /** Five lines. */
    private static final String AR =
            Folder.AR + "rho = 0.5; varobs x;\nestimated_params; rho, beta_pdf, 0.5, 0.2; end;\n";

    @TempDir
    Path directory;

    private Folder folder;

    @BeforeEach
    void open() throws IOException {
        folder = new Folder(directory);
        folder.write("d.csv", "x\n1\n");
        folder.write("export.m", "function export()\nhelper();");
        folder.write("helper.m", "function helper()\ncsvwrite(['d' '.csv'], 1);");
        folder.write("show.m", "function show()\ndisp('save the date') % then delete it");
        for (String name : new String[] {"values.mat", "m_mode.mat", "m_mh_mode.mat"}) {
            Mat5.writeToFile(
                    Mat5.newMatFile().addArray("xparam1", Mat5.newScalar(0.75)),
                    directory.resolve(name).toFile());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "datatomfile('d', {'x'});",
                "save d x",
                "save('-v6', 'D.mat', 'x');",
                "csvwrite('./d.csv', oo_.endo_simul');",
                "name = 'd'; dlmwrite([name '.csv'], 1);",
                "dlmwrite([num2str(k) '.csv'], 1);",
                "writetable(t, 'd.csv');",
                "f = fopen('d.csv', 'w');",
                "if unknown, xlswrite('d', 1); end",
                "ok = copyfile('other.csv', 'd.csv');",
                "ts = dseries(1); ts.save('d');",
                "export();",
                "ok = rename('other.csv', 'd.csv');",
                "save(unknown, 'x', '-ascii');",
                "dynasave(d);"
            })
    void refusesDataThatASkippedLineWouldHaveWritten(String line) {
        assertThatThrownBy(() -> folder.play(AR + line + "\nestimation(datafile=d);"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("m.mod:7:", "m.mod:6", "earlier run");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "save results x",
                "save('d.mat', 'x');",
                "csvwrite('out/d.csv', 1);",
                "f = fopen('d.csv'); g = fopen('d.csv', 'rt');",
                "f = fopen([M_.fname '.tex'], 'w');",
                "save([M_.fname '_responses'], 'oo_'); save(unknown, 'oo_'); diary; diary off",
                "show();"
            })
    void readsDataBesideOtherWrites(String line) {
        assertThat(folder.play(AR + line + "\nestimation(datafile='d.csv');")).hasSize(1);
    }

    @Test
    void refusesAScriptOfDataThatLoadsSuchATable() {
        folder.write("script.m", "load d.csv\nx = d(:, 1);");
        assertThatThrownBy(() -> folder.play(AR + "csvwrite('d.csv', 1);\nestimation(datafile=script);"))
                .hasMessageContainingAll("d.csv", "csvwrite");
    }

    @Test
    void aValueThatIsLoadedAfterASaveIsUnknown() {
        String reading = "load values\nrho = xparam1;\n";
        assertThat(folder.rho(reading)).isEqualTo(0.75);
        assertThatThrownBy(() -> folder.rho("xparam1 = 0.1; save values xparam1\n" + reading))
                .hasMessageContainingAll("'rho'", "'save'", "earlier run");
    }

    @Test
    void loadingASavedWorkspaceMayReplaceTheModel() {
        assertThat(folder.play(AR + "h = 1; save values h\nload values\nstoch_simul;"))
                .hasSize(1);
        assertThatThrownBy(() -> folder.play(AR + "save values\nrho = 0.1;\nload values\nstoch_simul;"))
                .hasMessageContainingAll("m.mod:8", "may change the results");
    }

    @Test
    void aModeFileThatAnEstimationWouldReplaceIsNotRead() {
        String second = "estimation(datafile=d, mode_compute=0, mode_file=%s);";
        assertThat(folder.play(AR + second.formatted("m_mode"))
                        .get(0)
                        .model()
                        .estimated()
                        .get(0)
                        .initial())
                .isEqualTo(0.75);
        for (String file : new String[] {"m_mode", "m_mh_mode"}) {
            assertThatThrownBy(() -> folder.play(AR + "estimation(datafile=d);\n" + second.formatted(file)))
                    .hasMessageContainingAll("m.mod:7:", "mode_file is out of date", "m/Output/m_mode");
        }
    }
}
