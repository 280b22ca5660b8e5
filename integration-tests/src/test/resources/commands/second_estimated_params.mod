// The second block replaces the first, so rho stays 0.5, and the variance is 4 / 0.75.
// gives moments variance y = 5.333333333333
// warns replaces the earlier
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, 0.2; end;
estimated_params; stderr e, 2; end;
estimation(datafile=sample, mode_compute=0, mh_replic=0, plot_priors=0);
stoch_simul(irf=0);
