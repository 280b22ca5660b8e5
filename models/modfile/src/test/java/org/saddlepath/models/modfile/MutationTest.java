package org.saddlepath.models.modfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.saddlepath.api.InputException;
import org.saddlepath.api.model.EquilibriumModel;

/** However a file is damaged, it is read or refused with its place. */
class MutationTest {
    private static final String FILE = """
            @#define sectors = ["a", "b"]
            @#define half(n) = n / 2
            var y $y$ (long_name='output') k
            @#for s in sectors when s != "c"
              z_@{s}
            @#endfor
            ;
            varexo e u; parameters alpha rho; predetermined_variables k;
            v = [0.3 0.9; 1 2]'; v(2, end) = sum(1:3);
            alpha = v(1); rho = @{half(1)};
            for i = 1:2
              if i > 1 && ~isempty(v), set_param_value('rho', v(2, 1)); else, disp('no'); end
            end
            model;
              # scale = exp(z_a + z_b(-2));
              [name='output'] y = scale * k^alpha; /* stock */
              k(+1) = 0.2 * max(y, 0) + 0 * steady_state(y) + expectation(-1)(z_a(+2));
            @#if length(sectors) == 2
              z_a = rho * z_a(-1) + e; z_b = u(-1);
            @#endif
            end;
            steady_state_model; z_a = 0; k = 0.2^(1 / (1 - alpha)); end;
            initval; y = 1; end; histval; k(0) = 1; end;
            shocks; var e; stderr 0.1; var u = 2; corr e, u = 0.5; var y; stderr 1; end;
            varobs y; observation_trends; y (rho); end;
            estimated_params; rho, 0.5, 0, 1, beta_pdf, 0.5, 0.2; stderr e, inv_gamma_pdf, 0.1, 2; corr e, u, normal_pdf, 0, 1; end;
            steady(maxit=9); check; resid;
            stoch_simul(order=1, irf_shocks=(e), periods=200, conditional_variance_decomposition=[1:3]) y;
            estimation(datafile='m.mod', mh_replic=100, first_obs=2, smoother); forecast(periods=3);
            verbatim; plot(oo_.irfs.y_e); end;
            """;
    private static final List<String> PIECES = Pattern.compile("\\w+|\\s+|.")
            .matcher(FILE)
            .results()
            .map(MatchResult::group)
            .toList();
    private static final List<String> EXTRA =
            List.of("1e999", "-1", "0", "nan", "99999999999", "\u2212", "\0", "()", "[]", "''", "@{", ".");

    private Path directory;
    private Folder folder;

    @BeforeProperty
    void open() throws IOException {
        directory = Files.createTempDirectory("mutation");
        folder = new Folder(directory);
    }

    @AfterProperty
    void close() throws IOException {
        Files.delete(directory.resolve("m.mod"));
        Files.delete(directory);
    }

    @Example
    void theUndamagedFileRuns() {
        assertThat(folder.play(FILE)).hasSize(6);
    }

    @Property(tries = 400, seed = "5", shrinking = ShrinkingMode.OFF)
    void damageNeverCrashes(@ForAll long seed) {
        String text = damaged(new Random(seed));
        try {
            EquilibriumModel model = folder.model(text);
            model.open().steadyState(model.parameterValues());
            assertThat(model.equationNames()).hasSize(model.variables().size());
            folder.play(text);
        } catch (InputException refusal) {
            assertThat(refusal.location().source())
                    .as("%s in%n%s", refusal.getMessage(), text)
                    .endsWith("m.mod");
        }
    }

    private static String damaged(Random random) {
        List<String> pieces = new ArrayList<>(PIECES);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(pieces.size());
            List<String> from = random.nextInt(3) == 0 ? EXTRA : PIECES;
            String other = from.get(random.nextInt(from.size()));
            pieces.set(at, List.of("", other, other + pieces.get(at)).get(random.nextInt(3)));
        }
        return String.join("", pieces);
    }
}
