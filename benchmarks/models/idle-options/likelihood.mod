// Options of estimation that Saddlepath accepts without effect. Dynare's likelihood should not depend on them.
@#define options = ""
@#include "growth.inc"
shocks; var e; stderr 1; end;
steady;
varobs y;
estimated_params; rho, beta_pdf, 0.8, 0.1; end;
estimation(datafile=sample, mode_compute=0, mh_replic=0, smoother, plot_priors=0,
           lyapunov=doubling, lyapunov_doubling_tol=1e-15, kalman_tol=1e-12, diffuse_kalman_tol=1e-8);
estimation(datafile=sample, mode_compute=0, mh_replic=0, smoother, plot_priors=0,
           lyapunov=fixed_point, lyapunov_fixed_point_tol=1e-14, rescale_prediction_error_covariance);
estimation(datafile=sample, mode_compute=0, mh_replic=0, smoother, plot_priors=0,
           lyapunov=square_root_solver, use_univariate_filters_if_singularity_is_detected=0, huge_number=1e6);
estimation(datafile=sample, mode_compute=0, mh_replic=0, smoother, plot_priors=0,
           lyapunov=default, kalman_algo=2, cova_compute=0, mh_jscale=0.5, mh_init_scale=1, silent_optimizer);
estimation(datafile=sample, mode_compute=0, mh_replic=0, smoother, plot_priors=0,
           kalman_algo=1, analytic_derivation, use_penalized_objective_for_hessian, optim=('MaxIter', 10));
options_.analytic_derivation = 0;
estimation(datafile=sample, mode_compute=0, mh_replic=0, smoother, plot_priors=0, fast_kalman_filter);
