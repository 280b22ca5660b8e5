// A real business cycle model with a choice of hours, after DeJong and Dave, Structural Macroeconometrics,
// 2nd edition, chapter 3. Utility is (c^weight * l^(1-weight))^(1-phi) / (1-phi). The calibration is quarterly.

var y (long_name='output') c (long_name='consumption') i (long_name='investment')
    n (long_name='hours')  l (long_name='leisure')     k (long_name='capital at the end of the period')
    z (long_name='productivity');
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
  [name='labour supply'] (1 - weight) / weight * c / l = (1 - alpha) * y / n;
  [name='Euler equation']
  c^on_c * l^on_l = beta * c(+1)^on_c * l(+1)^on_l * (alpha * y(+1) / k + 1 - delta);
  [name='production']    y = z * k(-1)^alpha * n^(1 - alpha);
  [name='resources']     y = c + i;
  [name='capital']       k = i + (1 - delta) * k(-1);
  [name='time']          1 = n + l;
  [name='productivity']  log(z) = rho * log(z(-1)) + e;
end;

steady_state_model;
  k_n = (alpha / (1 / beta - 1 + delta))^(1 / (1 - alpha));
  c_y = 1 - delta * k_n^(1 - alpha);
  n = 1 / (1 + (1 - weight) / weight * c_y / (1 - alpha));
  l = 1 - n;
  k = k_n * n;
  y = k_n^alpha * n;
  i = delta * k;
  c = y - i;
  z = 1;
end;

shocks;
  var e; stderr 0.0067;
end;
