// The stochastic growth model, after DeJong and Dave, Structural Macroeconometrics, 2nd edition, chapters 4 and 5.
// The period is a year. With delta = 1 and phi = 1 the exact solution is c = (1 - alpha * beta) * y.

var y (long_name='output') c (long_name='consumption') i (long_name='investment')
    k (long_name='capital at the end of the period') a (long_name='productivity');
varexo e;

parameters alpha beta delta phi rho;
alpha = 0.33;  // capital's share
beta  = 0.96;  // discount factor
delta = 0.1;   // depreciation
phi   = 2;     // risk aversion
rho   = 0.8;   // persistence of productivity

model;
  [name='Euler equation'] c^(-phi) = beta * c(+1)^(-phi) * (alpha * y(+1) / k + 1 - delta);
  [name='production']     y = a * k(-1)^alpha;
  [name='resources']      y = c + i;
  [name='capital']        k = i + (1 - delta) * k(-1);
  [name='productivity']   log(a) = rho * log(a(-1)) + e;
end;

steady_state_model;
  a = 1;
  k = (alpha / (1 / beta - 1 + delta))^(1 / (1 - alpha));
  y = k^alpha;
  i = delta * k;
  c = y - i;
end;

shocks;
  var e; stderr 0.0067;
end;
