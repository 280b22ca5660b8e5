package org.saddlepath.models.modfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.models.modfile.Folder.Performed;
import org.saddlepath.numerics.internal.files.Script;
import org.saddlepath.plugins.testkit.MethodContract;
import us.hebi.matlab.mat.format.Mat5;

class ModScriptTest extends MethodContract<Script> {
    private static final String AR = Folder.AR + "rho = 0.5;\n";

    @TempDir
    Path directory;

    private Folder folder;

    @BeforeEach
    void open() {
        folder = new Folder(directory);
    }

    @Override
    protected Method<Script> method() {
        return new ModScript();
    }

    @Test
    void optionsPersistAndParametersChangeBetweenCommands() {
        List<Performed> performed = folder.play(AR + """
                options_.ar = 2;
                stoch_simul(IRF=7, hp_filter=1600, nograph, conditional_variance_decomposition=[1:2 8]) x;
                for r = [0.1 0.2]
                  set_param_value('rho', r);
                  stoch_simul(nomoments);
                end
                """);
        assertThat(performed)
                .extracting(command -> Folder.value(command.model(), "rho"))
                .containsExactly(0.5, 0.1, 0.2);
        assertThat(performed.get(0).study()).contains("lags: 2", "hp: 1600", "horizons: [1, 2, 8]", "variables: [x]");
        assertThat(performed.get(2).study()).contains("horizon: 7").doesNotContain("moments", "variables");
    }

    @Test
    void skipsPlottingWithOneWarning() {
        assertThat(folder.play(AR + """
                        close all
                        stoch_simul;
                        y = oo_.irfs.x_e';
                        figure('Name', 'it''s 50% done'); plot(y, 'k-'); hold on
                        if y(1) > 0, my_plot(y); end
                        """)).hasSize(1);
        assertThat(folder.bench.warnings()).singleElement().asString().contains("m.mod:5-9");
    }

    @Test
    void refusesAFunctionThatReachesTheModelThroughAnOptimiser() {
        folder.write("distance.m", "function d = distance(r)\nd = helper(r);");
        folder.write("helper.m", "function d = helper(r)\nset_param_value('rho', r);");
        folder.write("show.m", "function show()\nglobal M_\ndisp(M_.params == 1)\nshown(M_.param_nbr) = 1;");
        assertThat(folder.play(AR + "show;\nstoch_simul;\nbest = fminsearch(@distance, 0.1);"))
                .hasSize(1);
        assertThatThrownBy(() -> folder.play(AR + "best = fminsearch(@distance, 0.1);\nstoch_simul;"))
                .hasMessageContainingAll("m.mod:5", "'distance'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[a, b] = change(0.9);",
                "M_.Sigma_e(1, 1) = 4;",
                "options_.order = unknown;",
                "some_script",
                "results = dynare_estimation(var_list_);",
                "f = @(r) set_param_value('rho', r);",
                "options_.simul.endval_steady = 1;",
                "a = rests();",
                "a = priors(1);",
                "if ~change(0.9) > 0, disp(1), end",
                "if unknown, disp(1), elseif change(0.9), disp(2), end",
                "for k = 1:change(0.9), disp(k), end",
                "addpath('tools/more'); a = faraway(0.9);",
                "addpath(genpath('tools')); a = faraway(0.9);"
            })
    void refusesACommandAfterCodeThatMayChangeTheModelOfAnEarlierOne(String code) {
        folder.write("change.m", "function [a, b] = change(r)\nglobal M_\nM_.params(M_.params == 0.5) ...\n = r;");
        folder.write("priors.m", "function a = priors(v)\nglobal estim_params_\nestim_params_.param_vals(2) = v;");
        folder.write("rests.m", "function a = rests()\nsteady;\na = 1;");
        folder.write("tools/more/faraway.m", "function a = faraway(r)\nset_param_value('rho', r);");
        String text = AR + "rho = 0.5; stoch_simul;\n" + code + "\n";
        assertThat(folder.play(text)).hasSize(1);
        for (String command : List.of("stoch_simul;", "steady;", "check;", "forecast;", "simul(periods=5);")) {
            assertThatThrownBy(() -> folder.play(text + command))
                    .as(command)
                    .hasMessageContainingAll("m.mod:6", "may change the results");
        }
    }

    @Test
    void aFunctionThatEditsPathsOrTheRuleStopsOnlyTheCommandsThatReadThem() {
        folder.write("edit.m", "function edit()\nglobal oo_\noo_.exo_simul(2, 1) = 1;\noo_.dr.ghx = 0;");
        assertThat(folder.play(AR + "edit();\nsimul(periods=3); stoch_simul(periods=0); forecast;"))
                .hasSize(3);
        for (String lines : List.of(
                "perfect_foresight_setup(periods=3);\nedit();\nperfect_foresight_solver;",
                "stoch_simul;\nedit();\nforecast;")) {
            assertThatThrownBy(() -> folder.play(AR + lines)).hasMessageContainingAll("m.mod:6", "'edit'");
        }
    }

    @Test
    void datedShocksAreDeviationsFromTheTerminalValues() {
        String study = folder.play(AR + """
                        rho = 0.5;
                        path = cumprod(2 * ones(2, 1));
                        initval; x = 7; end; check; endval; e = 1; end;
                        shocks; var e; periods 2:3 5; values (path) -1; end;
                        simul(periods=9);
                        """).get(1).study();
        assertThat(study).contains("e: [0.0, 1.0, 3.0, 0.0, -2.0]", "x: 7.0", "horizon: 9");
    }

    @Test
    void followsALoopOverTheParameterNames() {
        assertThat(folder.rho("""
                saved.rho = 0.25; saved.other = 2;
                for i = 1:M_.param_nbr
                  M_.params(i) = eval(['saved.' deblank(M_.param_names{i})]);
                end
                """)).isEqualTo(0.25);
    }

    @Test
    void knowsTheLogNormalDistributionButNoOtherExternalFunction() {
        String text = "external_function(name=logncdf, nargs=3); var x; model; x = logncdf(exp(3), 1, 2); end;";
        EquilibriumModel model = folder.model(text);
        assertThat(model.open().steadyState(model.parameterValues()).orThrow().values()[0])
                .isCloseTo(0.841344746069, within(1e-11));
        folder.write("logncdf.m", "function p = logncdf(x, m, s)");
        assertThatThrownBy(() -> folder.model(text)).hasMessageContaining("external_function");
    }

    @Test
    void refusesTooManyStates() {
        assertThatThrownBy(
                        () -> folder.play("var x y z; model; x = y(-900); y = z(-900); z = x(-900) / 2; end; check;"))
                .hasMessageContaining("2700 states");
    }

    @Test
    void secondOrderIsTheDefaultOnlyForNonlinearModels() {
        String nonlinear = "var x; varexo e; model; x = exp(e); end;\n";
        assertThat(folder.play(nonlinear + "stoch_simul(pruning);").get(0).study())
                .contains("perturbation", "order: 2", "pruning: true", "start: ergodic");
        assertThatThrownBy(() -> folder.play(nonlinear + "stoch_simul(order=4);"))
                .hasMessageContainingAll("m.mod:2", "order=4");
        assertThat(folder.play(nonlinear + "stoch_simul(order=1); stoch_simul;")
                        .get(1)
                        .study())
                .contains("order: 2");
        assertThat(folder.play(nonlinear + "stoch_simul(linear);").get(0).study())
                .doesNotContain("perturbation");
        assertThat(folder.play(nonlinear + "options_.replic = 8;\nstoch_simul;")
                        .get(0)
                        .study())
                .contains("replications: 8");
        assertThat(folder.play(AR + "stoch_simul(order=3);")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            stoch_simul(relative_irf); → relative_irf
            stoch_simul(irf=-1); → irf
            stoch_simul xx; → 'xx'
            stoch_simul(periods=50); → drop
            check(qz_criterium=1.1); → qz_criterium
            simul; → periods=200
            perfect_foresight_solver; → perfect_foresight_setup
            shocks; var e; periods 1 2; values 1; end; → 2 periods or ranges but 1 values
            shocks; var e; periods 1:3; values 1; end; simul(periods=2); → periods 1 to 2
            shocks; var e; periods 1:3; values (ones(2,1)); end; simul(periods=5); → 2 values for 3 periods
            histval; x(0) = 1; end; endval; x = 0; end; simul(periods=5); → histval and endval
            perfect_foresight_setup(periods=5); oo_.exo_simul(2, 1) = 1; ~~ perfect_foresight_solver; → oo_.exo_simul
            identification; → varobs
            varobs x; identification(order=2); → first order
            varobs x; identification(parameter_set=posterior_mode); → posterior_mode
            dynare_sensitivity; → dynare_sensitivity
            h = oo_.var(1); ~~ rho = h; stoch_simul; → oo_.var
            options_.partial_information = 1; ~~ stoch_simul; → partial_information
            model_diagnostics ~~ rho = 0.9; → Expected ';'
            rplot x ~~ steady; → Expected ';'
            rplot x ~~ set_param_value('rho', 1); → Expected ';'
            [top, M_.params(1)] = min([0.7 0.2]); ~~ steady; → not evaluated
            epilogue; z = 2 * x; end; → epilogue
            steady(homotopy_mode=1); → homotopy_setup
            check(homotopy_mode=1); → homotopy_mode
            homotopy_setup; x, 1; end; → 'x'
            histval; x(1) = 1; end; → period 1
            initval(all_values_required); x = 1; e = 0; end; → no value to u
            shocks; var e; periods 1.5; values 1; end; → whole number
            perfect_foresight_setup(periods=5); perfect_foresight_solver(periods=9); → set up for 5
            forecast(conf_sig=90); → between 0 and 1
            oo_.dr.ghx = 0.1; ~~ forecast; → oo_.dr.ghx
            h = [1 2 3]; clear h; h(1) = 0.5; assert(sum(h) > 1) → assertion
            if true, steady(1); end → called from MATLAB
            h = 0.1; h++; ~~ rho = h; stoch_simul; → not evaluated
            estimated_params; rho, 0.5; end; estimated_params_bounds; rho, 0; end; → LOWER, UPPER
            varobs x; calib_smoother(datafile=nowhere); → nowhere
            """)
    void refusesByNameAndLine(String lines, String culprit) {
        assertThatThrownBy(() -> folder.play(AR + lines.replace("~~", "\n")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("m.mod:5:", culprit);
    }

    @Test
    void translatesEstimationAndCarriesItsDataOn() throws IOException {
        folder.write("d.csv", "x\n1\n");
        Mat5.writeToFile(
                Mat5.newMatFile().addArray("xparam1", Mat5.newScalar(0.75)),
                directory.resolve("mode.mat").toFile());
        List<Performed> performed = folder.play(AR + """
                varobs x;
                estimated_params; rho, beta_pdf, 0.5, 0.2; end;
                estimation(datafile=d, first_obs=3, nobs=10, prefilter=1, presample=4, lik_init=2, mode_file=mode,
                           mode_compute=0, mh_replic=1000, mh_drop=0.2, mh_nblocks=3, optim=('MaxIter', 200), smoother);
                shock_decomposition x;
                """);
        assertThat(performed.get(0).model().estimated().get(0).initial()).isEqualTo(0.75);
        assertThat(performed.get(0).study())
                .contains("optimizer: none", "draws: 800", "warmup: 200", "chains: 3", "name: smooth");
        assertThat(performed.get(1).study())
                .contains("d.csv", "rows: [3, 12]", "demean(x)", "start: wide", "presample: 4");
        assertThat(Folder.value(performed.get(1).model(), "rho")).isEqualTo(0.75);
    }

    @Test
    void identificationIsAtThePriorMeanAndKeepsItsOptionsToItself() {
        List<Performed> performed = folder.play(AR + """
                varobs x;
                identification;
                estimated_params; rho, beta_pdf, 0.7, 0.1; end;
                identification(ar=3, periods=150, prior_mc=20, advanced=1);
                identification(parameter_set=calibration);
                stoch_simul;
                """);
        assertThat(performed.get(0).study()).contains("name: identification", "at: current");
        assertThat(performed.get(1).study()).contains("at: prior-mean", "lags: 3", "periods: 150", "draws: 20");
        assertThat(performed.get(2).study()).contains("at: current", "periods: 300");
        assertThat(performed.get(3).study()).contains("lags: 5").doesNotContain("periods");
    }

    @Test
    void whatStochSimulLeavesInTheWorkspaceIsUnknown() {
        for (String name : List.of("info", "x_e")) {
            assertThatThrownBy(() -> folder.play(AR + name + " = 0.1;\nstoch_simul;\nrho = " + name + "; stoch_simul;"))
                    .hasMessageContainingAll("m.mod:6", "not passed to MATLAB");
        }
    }

    @Test
    void matlabFunctionsFollowMatlab() {
        assertThat(folder.rho("h = max(NaN, 0.25) + min(0.5, NaN) + mod(0.3, 0.1) + mod(-7, 7.125);\nrho = h;"))
                .isEqualTo(0.875);
        assertThat(folder.rho("h = floor(log10(1000)) + isequal(NaN, NaN) + sum(1./[2 4]);\nrho = h;"))
                .isEqualTo(3.75);
    }

    @Test
    void aBlockCommentInVerbatimIsNotRun() {
        assertThat(folder.rho("""
                verbatim;
                %{
                h = 9;
                %}
                h = 0.25;
                  %{
                  %{
                  %}
                  h = 0.9;
                  %}
                h = 2 * h;
                end;
                rho = h;
                """)).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            stoch_simul; rho = 0.1; forecast; → older decision rule
            varobs x; calib_smoother(datafile=d, first_obs=2); calib_smoother(first_obs=1); → keep the length
            perfect_foresight_setup(periods=3); histval; x(0) = 1; end; perfect_foresight_solver; → before the setup
            histval; x(-1) = 1; end; simul(periods=3); → do not reach back to x(-1)
            shocks; var e; periods 1; values 1; end; stoch_simul; → only under perfect foresight
            shocks; var x; stderr 1; end; stoch_simul; → no effect without varobs
            estimated_params; rho, normal_pdf, 0.5, 1, 0, 1; end; → do not cut off
            varobs x; estimated_params; rho, 0.4; end; estimation(datafile=d); estimated_params(overwrite); \
            stderr e, gamma_pdf, 1, 1; end; estimation(mh_replic=0); shock_decomposition; → takes the posterior_mode
            options_.conf_sig = 0.5; → options_.conf_sig has no effect
            """)
    void warnsOfWhatDoesNotActAsItSeemsTo(String lines, String words) {
        folder.write("d.csv", "x\n1\n2\n");
        folder.play(AR + lines);
        assertThat(folder.bench.warnings()).singleElement().asString().contains("m.mod:5:", words);
    }

    @Test
    void forecastsFromHistval() {
        List<Performed> performed = folder.play("""
                var x; varexo e; model; x = 0.5 * x(-2) + e; end;
                histval; x(0) = 1; x(-1) = 2; end;
                forecast(periods=8);
                """);
        assertThat(performed.get(0).study()).contains("horizon: 8", "x: 1.0", "x(-1): 2.0");
    }
}
