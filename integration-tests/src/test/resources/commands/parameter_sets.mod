// The last shock is y(8) - rho y(7) = 5 - 6 rho. shock_decomposition takes the estimate and leaves rho as it
// was; calib_smoother keeps the values that it used. The variable z is that shock.
// gives shock-decomposition total z 7 = 0.2
// gives irf responses e y 1 = 0.1
// gives smooth shocks e 7 = 1.4
// gives irf-2 responses e y 1 = 0.6
var y z; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; z = e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, 0.8, 0, 1, beta_pdf, 0.6, 0.2; end;
estimation(datafile=sample, mode_compute=0, mh_replic=0, plot_priors=0);
rho = 0.1;
shock_decomposition(nograph);
stoch_simul(irf=2);
calib_smoother(datafile=sample, parameter_set=prior_mean);
stoch_simul;
