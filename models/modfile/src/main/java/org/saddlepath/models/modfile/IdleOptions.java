package org.saddlepath.models.modfile;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.saddlepath.models.modfile.parse.Keywords;

/** Dynare's options that leave the problem as it is. Every other option acts, or is refused. */
final class IdleOptions {
    /** What is printed, drawn or kept on disk. */
    private static final Set<String> DISPLAY = Keywords.words("""
            nograph graph nodisplay noprint print tex graph_format verbosity debug console_mode irf_plot_threshold nocorr
            contemporaneous_correlation dr_display_tol nodiagnostic plot_priors mode_check mode_check_neighbourhood_size
            mode_check_symmetric_plots mode_check_number_of_points silent_optimizer posterior_nograph posterior_graph
            no_posterior_kernel_density maxnumberofbytes warning colormap consider_all_endogenous
            """);

    /** How an equation is solved, and how accurately. The solvers here work to rounding error. */
    private static final Set<String> ALGORITHM = Keywords.words("""
            maxit maxit_ tolf tolx solve_tolf solve_tolx dynatol slowc markowitz robust_lin_solve minimal_solving_periods
            qz_zero_threshold schur_vec_tol dr dr_algo dr_cycle_reduction_tol dr_logarithmic_reduction_tol
            dr_logarithmic_reduction_maxiter aim_solver k_order_solver sylvester sylvester_fixed_point_tol lyapunov
            lyapunov_fixed_point_tol lyapunov_doubling_tol lyapunov_complex_threshold lyapunov_square_root_solver_tol
            hp_ngrid filtered_theoretical_moments_grid fast_kalman_filter kalman_tol diffuse_kalman_tol riccati_tol
            use_univariate_filters_if_singularity_is_detected rescale_prediction_error_covariance threads
            """);

    /** The tuning and diagnostics of Dynare's optimisers and sampler. Those here tune and check themselves. */
    private static final Set<String> TUNING = Keywords.words("""
            optim optim_opt analytic_derivation cova_compute huge_number gstep use_penalized_objective_for_hessian
            mh_jscale mh_init_scale mh_init_scale_factor mh_tune_jscale mh_tune_guess taper_steps geweke_interval
            raftery_lewis_diagnostics raftery_lewis_qrs posterior_max_subsample_draws
            """);

    private IdleOptions() {}

    static Set<String> names() {
        Set<String> names = new TreeSet<>(DISPLAY);
        names.addAll(ALGORITHM);
        names.addAll(TUNING);
        return names;
    }

    /** {@code path} is what follows {@code options_.}, as in {@code dynatol.f} or {@code simul.maxit}. */
    static boolean includes(String path) {
        String name =
                path.replaceFirst("^(steady|simul)\\.", "").split("\\.", -1)[0].toLowerCase(Locale.ROOT);
        return DISPLAY.contains(name) || ALGORITHM.contains(name) || TUNING.contains(name);
    }
}
