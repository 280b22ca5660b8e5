// Options of stoch_simul that Saddlepath accepts without effect. Dynare's results should not depend on them.
@#define options = ""
@#include "growth.inc"
shocks; var e; stderr 1; end;
steady;
stoch_simul(order=1, irf=5, nograph, nodisplay, graph_format=none, irf_plot_threshold=1, dr_display_tol=1);
stoch_simul(order=1, contemporaneous_correlation, tex, print);
stoch_simul(order=1, dr=cycle_reduction, dr_cycle_reduction_tol=1e-12);
stoch_simul(order=1, dr=logarithmic_reduction, dr_logarithmic_reduction_tol=1e-13, dr_logarithmic_reduction_maxiter=200);
stoch_simul(order=1, dr=default, sylvester=fixed_point, sylvester_fixed_point_tol=1e-13, qz_zero_threshold=1e-8);
stoch_simul(order=2, irf=0, k_order_solver);
options_.k_order_solver = 0;
options_.lyapunov_complex_threshold = 1e-14;
options_.schur_vec_tol = 1e-10;
stoch_simul(order=1, irf=5, aim_solver);
stoch_simul(order=1, hp_filter=1600, filtered_theoretical_moments_grid=4096, nocorr, noprint);
