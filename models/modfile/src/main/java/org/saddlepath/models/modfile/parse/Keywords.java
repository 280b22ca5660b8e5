package org.saddlepath.models.modfile.parse;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/** The words that start a Dynare statement. A statement that starts with any other undeclared word is MATLAB. */
public final class Keywords {
    /** Commands that only write reports or draw, so leaving them out changes no number. */
    public static final Set<String> COSMETIC = words("""
            write_latex_dynamic_model write_latex_static_model write_latex_original_model write_latex_steady_state_model
            write_latex_definitions write_latex_parameter_table write_latex_prior_table collect_latex_files
            model_diagnostics model_info rplot dynatype dynasave save_params_and_steady_state plot_shock_decomposition
            plot_conditional_forecast print_bytecode_dynamic_model print_bytecode_static_model occbin_graph
            occbin_write_regimes squeeze_shock_decomposition dsample model_local_variable
            """);

    /** Commands that compute something from the model and leave it as it was. */
    public static final Set<String> COMPUTING = words("""
            steady check resid stoch_simul estimation calib_smoother shock_decomposition forecast simul
            perfect_foresight_setup perfect_foresight_solver extended_path identification dynare_sensitivity
            conditional_forecast realtime_shock_decomposition initial_condition_decomposition model_comparison
            bvar_density bvar_forecast evaluate_planner_objective occbin_setup occbin_solver prior_function
            posterior_function data
            """);

    /** Commands that set something up. Most are refused, since they change the model. */
    public static final Set<String> SETTING = words("""
            varobs varexobs periods unit_root_vars set_time planner_objective ramsey_model ramsey_policy discretionary_policy osr
            osr_params external_function trend_var log_trend_var change_type load_params_and_steady_state initval_file
            histval_file smoother2histval method_of_moments markov_switching svar sbvar ms_estimation ms_simulation
            var_model trend_component_model var_expectation_model pac_model model_options model_remove var_remove
            """);

    /** Blocks whose rows are read. */
    static final Set<String> READ_BLOCKS = words("""
            initval endval histval shocks estimated_params estimated_params_init estimated_params_bounds
            observation_trends homotopy_setup
            """);

    /** Blocks that serve only commands that are refused anyway. */
    public static final Set<String> IDLE_BLOCKS = words("""
            optim_weights osr_params_bounds conditional_forecast_paths matched_moments shock_groups
            init2shocks generate_irfs ramsey_constraints svar_identification epilogue
            """);

    /** Blocks that would change the results. */
    static final Set<String> REFUSED_BLOCKS = words("""
            mshocks occbin_constraints moment_calibration irf_calibration filter_initial_state heteroskedastic_shocks
            deterministic_trends model_replace estimated_params_remove pac_target_info
            """);

    private Keywords() {}

    public static Set<String> words(String text) {
        return Collections.unmodifiableSet(new TreeSet<>(Set.of(text.strip().split("\\s+", -1))));
    }

    static boolean isCommand(String word) {
        return COSMETIC.contains(word) || COMPUTING.contains(word) || SETTING.contains(word);
    }

    static boolean startsStatement(String word) {
        return isCommand(word) || READ_BLOCKS.contains(word) || word.equals("steady_state_model");
    }

    static boolean startsDeclaration(String word) {
        return Set.of("var", "varexo", "varexo_det", "parameters", "model").contains(word);
    }
}
