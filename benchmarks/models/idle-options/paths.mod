// Options of perfect foresight that Saddlepath accepts without effect. Dynare's paths should not depend on them.
@#define options = ""
@#include "growth.inc"
steady;
shocks; var e; periods 1; values 5; end;
perfect_foresight_setup(periods=30);
perfect_foresight_solver(maxit=20, noprint, robust_lin_solve);
perfect_foresight_setup(periods=30);
perfect_foresight_solver(stack_solve_algo=6, print);
perfect_foresight_setup(periods=30);
perfect_foresight_solver(stack_solve_algo=7, solve_algo=9);
dsample 10;
set_time(1990Q1);
perfect_foresight_setup(periods=30);
perfect_foresight_solver(stack_solve_algo=0);
