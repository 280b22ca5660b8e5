// The first setup leaves y at its formula's 2, from which the second path starts: y(1) = 0.5 * 2 + 2.
// gives simulate-2 paths y 0 = 3
var y p; varexo e;
model; y = 0.5*y(-1) + e; p = 0.9*p(+1) + y; end;
steady_state_model; y = 2*e; p = 10*y; end;
initval; e = 1; end;
perfect_foresight_setup(periods=6);
perfect_foresight_solver;
endval; e = 2; end;
perfect_foresight_setup(periods=6);
perfect_foresight_solver;
