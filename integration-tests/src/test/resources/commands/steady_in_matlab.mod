// The terminal value of p is its new steady state, 20, so p(8) = 18 + y(8).
// gives simulate paths p 7 = 19.9921875
var y p; varexo e;
model; y = 0.5*y(-1) + e; p = 0.9*p(+1) + y; end;
endval; e = 1; end;
if true, steady; end
perfect_foresight_setup(periods=8);
perfect_foresight_solver;
