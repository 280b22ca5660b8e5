// The correlation is frozen as a covariance of 0.5, which a later standard deviation leaves as it is: Var z = 1 + 4 + 1.
// Estimating rho does not apply it afresh, but estimating a standard deviation does: Var z = 1 + 4 + 2.
// gives moments variance z = 6
// gives moments-2 variance z = 7
var y z; varexo e u; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; z = e + u; end;
shocks; var e = 1; var u = 1; corr e, u = 0.5; end;
shocks; var u; stderr 2; end;
varobs y;
estimated_params; rho, 0.5; end;
estimation(datafile=sample, mode_compute=0, mh_replic=0, plot_priors=0);
stoch_simul(irf=0);
estimated_params; stderr e, 1; end;
estimation(datafile=sample, mode_compute=0, mh_replic=0, plot_priors=0);
stoch_simul(irf=0);
