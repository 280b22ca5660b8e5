// A random-walk trend and a forward-looking cycle, observed in levels around linear trends.
var trend gap infl output;
varexo e_trend e_gap;
parameters rho kappa drift;
rho = 0.7; kappa = 0.2; drift = 0.5;
model(linear);
  trend = trend(-1) + e_trend;
  gap = rho * gap(-1) + e_gap + 0.3 * e_trend;
  infl = 0.99 * infl(+1) + kappa * gap;
  output = trend + gap;
end;
shocks; var e_trend; stderr 0.6; var e_gap; stderr 0.5; var infl; stderr 0.3; end;
varobs output infl;
observation_trends; output (drift); end;
