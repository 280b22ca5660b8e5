// use_calibration fills only the initial value that is not stated. The variance is 1 / (1 - 0.3^2).
// gives moments variance y = 1.098901098901
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimated_params; rho, 0.3, 0, 1, beta_pdf, 0.6, 0.2; stderr e, gamma_pdf, 3, 1; end;
estimated_params_init(use_calibration); end;
estimation(datafile=sample, mode_compute=0, mh_replic=0, plot_priors=0);
stoch_simul(irf=0);
