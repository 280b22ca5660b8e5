// After the last period p keeps its last value, so p(6) = y(6) / (1 - 0.9), and p(5) = 0.9 p(6) + y(5).
// q has a lead of two periods inside a function, and q(6) = 1 + y(6).
// gives simulate paths p 5 = 19.6875
// gives simulate paths p 4 = 19.65625
// gives simulate paths q 5 = 2.96875
var y p q; varexo e;
model(differentiate_forward_vars);
y = 0.5*y(-1) + e;
p = 0.9*p(+1) + y;
q^2 = q(+2)*(1 + y);
end;
initval; q = 1; end;
shocks; var e; periods 1:6; values 1; end;
perfect_foresight_setup(periods=6);
perfect_foresight_solver;
