// Growth in which investment cannot fall below a floor, here a share of its steady state.
// mu is the multiplier on the constraint: it is zero, or investment is at the floor.

var y (long_name='output') c (long_name='consumption') i (long_name='investment')
    k (long_name='capital') z (long_name='log productivity') mu (long_name='multiplier');
varexo e;

parameters alpha beta delta phi rho share floor;
alpha = 0.33;
beta  = 0.96;
delta = 0.1;
phi   = 2;
rho   = 0.9;
share = 0.975;

model;
  [name='Euler equation']
  c^(-phi) - mu = beta * (c(+1)^(-phi) * (alpha * y(+1) / k + 1 - delta) - (1 - delta) * mu(+1));
  [name='irreversibility'] min(mu, i - floor) = 0;
  [name='production']      y = exp(z) * k(-1)^alpha;
  [name='resources']       y = c + i;
  [name='capital']         k = i + (1 - delta) * k(-1);
  [name='productivity']    z = rho * z(-1) + e;
end;

steady_state_model;
  k = (alpha / (1 / beta - 1 + delta))^(1 / (1 - alpha));
  y = k^alpha;
  i = delta * k;
  c = y - i;
  z = 0;
  mu = 0;
  floor = share * i;
end;

shocks;
  var e; stderr 0.013;
end;
