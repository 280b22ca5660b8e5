// The real business cycle model of DeJong and Dave, Structural Macroeconometrics, 2nd edition, section 11.4.
// Output, consumption and hours are observed in percent of their steady states, each with an error.

var y c i n k z output consumption hours;
varexo e;

parameters alpha beta phi weight delta rho;
alpha  = 0.24;   // capital's share
beta   = 0.99;   // discount factor
phi    = 1.5;    // risk aversion
weight = 0.35;   // of consumption, against leisure
delta  = 0.025;  // depreciation
rho    = 0.78;   // persistence of productivity

model;
  # on_c = weight * (1 - phi) - 1;
  # on_l = (1 - weight) * (1 - phi);
  [name='labour supply'] (1 - weight) / weight * c / (1 - n) = (1 - alpha) * y / n;
  [name='Euler equation']
  c^on_c * (1 - n)^on_l = beta * c(+1)^on_c * (1 - n(+1))^on_l * (alpha * y(+1) / k + 1 - delta);
  [name='production']    y = exp(z / 100) * k(-1)^alpha * n^(1 - alpha);
  [name='resources']     y = c + i;
  [name='capital']       k = i + (1 - delta) * k(-1);
  [name='productivity']  z = rho * z(-1) + e;
  output = 100 * log(y / steady_state(y));
  consumption = 100 * log(c / steady_state(c));
  hours = 100 * log(n / steady_state(n));
end;

steady_state_model;
  k_n = (alpha / (1 / beta - 1 + delta))^(1 / (1 - alpha));
  n = 1 / (1 + (1 - weight) / weight * (1 - delta * k_n^(1 - alpha)) / (1 - alpha));
  k = k_n * n;
  y = k_n^alpha * n;
  i = delta * k;
  c = y - i;
  z = 0;
  output = 0;
  consumption = 0;
  hours = 0;
end;

varobs output consumption hours;

shocks;
  var e; stderr 0.67;
  var output; stderr 0.3;
  var consumption; stderr 0.2;
  var hours; stderr 0.3;
end;

estimated_params;
  // name, initial value, lower and upper bound
  alpha, 0.3, 0.05, 0.6;
  rho, 0.7, 0, 0.99;
  stderr e, 0.8, 0.05, 3;
end;
