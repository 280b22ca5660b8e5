// Only p keeps its last value. q ends at its given one, 0, so q(6) = y(6).
// gives simulate paths p 5 = 19.6875
// gives simulate paths q 5 = 1.96875
var y p q; varexo e;
model(differentiate_forward_vars=(p));
y = 0.5*y(-1) + e;
p = 0.9*p(+1) + y;
q = 0.9*q(+1) + y;
end;
shocks; var e; periods 1:6; values 1; end;
perfect_foresight_setup(periods=6);
perfect_foresight_solver;
