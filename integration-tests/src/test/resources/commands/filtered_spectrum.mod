// At frequency pi the density is 1 / (2 pi 1.5^2), times the filter's squared gain (25600 / 25601)^2.
// gives spectrum density y 0 = 0
// gives spectrum density y 256 = 0.0707300044
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
stoch_simul(irf=0, hp_filter=1600, spectral_density);
