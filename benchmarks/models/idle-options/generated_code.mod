// Options of the model block that choose the code that Dynare writes. Its paths should not depend on them.
@#define options = "(block, bytecode, cutoff=0, mfs=2)"
@#include "growth.inc"
steady;
shocks; var e; periods 1; values 5; end;
perfect_foresight_setup(periods=30);
perfect_foresight_solver(stack_solve_algo=1);
perfect_foresight_setup(periods=30);
perfect_foresight_solver(stack_solve_algo=5, markowitz=0.4, minimal_solving_periods=2);
