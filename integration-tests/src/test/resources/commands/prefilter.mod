// The data's mean is 5, and their last value too, so the forecast is that mean.
// gives smooth variables y 0 = -1
// gives smooth observables y 0 = 4
// gives forecast observables y 1 = 5
// gives forecast upper observables y 0 = 6.644853626951
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
estimation(datafile=sample, mode_compute=0, mh_replic=0, plot_priors=0, prefilter=1, smoother, forecast=2) y;
