// With mode_compute=0 and no mh_replic nothing is sampled, and rho stays at its prior mean.
// gives irf responses e y 1 = 0.6
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, beta_pdf, 0.6, 0.2; end;
estimation(datafile=sample, mode_compute=0, plot_priors=0);
stoch_simul(irf=2);
