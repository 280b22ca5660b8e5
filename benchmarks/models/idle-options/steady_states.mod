// Options of steady and check that Saddlepath accepts without effect. Dynare's results should not depend on them.
@#define options = ""
@#include "growth.inc"
initval; k = 3; c = 1; end;
steady(solve_algo=1, maxit=200);
initval; k = 3; c = 1; end;
steady(solve_algo=2, markowitz=0.4);
initval; k = 3; c = 1; end;
steady(solve_algo=3);
initval; k = 3; c = 1; end;
steady(solve_algo=9, tolf=1e-12);
initval; k = 3; c = 1; end;
steady(solve_algo=4, nocheck);
check(solve_algo=2, qz_zero_threshold=1e-8);
model_diagnostics;
model_info;
save_params_and_steady_state('values.txt');
write_latex_dynamic_model;
steady;
