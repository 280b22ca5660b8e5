// Without shocks y(t) = 1024 / 2^t, whose mean over periods 1 to 10 is 102.3.
// gives moments mean y = 102.3
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 0; end;
histval; y(0) = 1024; end;
stoch_simul(periods=10, drop=0, irf=0, nodecomposition);
