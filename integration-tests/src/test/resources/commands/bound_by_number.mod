// The first solution ignores the bound. In the second, i = 0 in period 1, and so x = -1 there.
// gives simulate paths i 0 = -0.818181818182
// gives simulate-2 paths i 0 = 0
// gives simulate-2 paths x 0 = -1
// warns ignores the mcp tag
var i x z; varexo e;
model;
x = -0.1*i + e;
[mcp='i>0']
i = 0.1 + x;
z = 0.2*z(-1) + 0.2*z(+1) + x;
end;
steady;
shocks; var e; periods 1; values -1; end;
perfect_foresight_setup(periods=5);
perfect_foresight_solver;
perfect_foresight_setup(periods=5);
perfect_foresight_solver(stack_solve_algo=7, solve_algo=10);
