// The length of extended_path does not stay in force, so the moments are exact: 1 / (1 - 0.25).
// gives moments variance y = 1.333333333333
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
extended_path(periods=3, solver_periods=20);
stoch_simul(irf=0);
