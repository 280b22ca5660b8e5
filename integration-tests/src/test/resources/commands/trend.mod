// Without its trend the last observation is 5 - 4, which halves in the next period, when the trend is 4.5.
// gives smooth variables y 7 = 1
// gives smooth observables y 7 = 5
// gives forecast observables y 0 = 5
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
observation_trends; y (0.5); end;
estimation(datafile=sample, mode_compute=0, mh_replic=0, plot_priors=0, smoother, forecast=2) y;
