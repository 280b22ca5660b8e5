// The natural rate of interest is negative for eight quarters, and the policy rate cannot fall below zero.
// Rates are in percent a quarter.

var gap (long_name='output gap') pi (long_name='inflation') i (long_name='policy rate');
varexo natural;

parameters beta sigma kappa phi_pi phi_y;
beta = 0.99; sigma = 2; kappa = 0.03; phi_pi = 1.5; phi_y = 0.125;

model;
  [name='demand'] gap = gap(+1) - (i - pi(+1) - natural) / sigma;
  [name='prices'] pi = beta * pi(+1) + kappa * gap;
  [name='policy'] i = max(0, 1 + phi_pi * pi + phi_y * gap);
end;

initval; natural = 1; i = 1; end;
steady;

shocks;
  var natural; periods 1:8; values -1;
end;

perfect_foresight_setup(periods=24);
perfect_foresight_solver;
