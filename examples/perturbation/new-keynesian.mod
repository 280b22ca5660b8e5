// A nonlinear New Keynesian model in 20 variables: habits, investment and price adjustment costs, variable
// utilisation, sluggish real wages and five shocks. The period is a quarter. The calibration is illustrative.

var y (long_name='output') c (long_name='consumption') inv (long_name='investment') k (long_name='capital')
    n (long_name='hours') w (long_name='real wage') lambda (long_name='marginal utility')
    q (long_name='price of capital') rk (long_name='rental rate') u (long_name='utilisation')
    mc (long_name='marginal cost') pi (long_name='gross inflation') r (long_name='gross interest rate')
    rr (long_name='real interest rate') dy (long_name='output growth') v (long_name='welfare')
    a (long_name='productivity') g (long_name='public spending') b (long_name='patience')
    mu (long_name='efficiency of investment');
varexo e_a e_g e_b e_mu e_r;

parameters alpha beta delta sigma habit frisch kappa curve epsilon psi index inertia
           rho_r phi_pi phi_y rho_a rho_g rho_b rho_mu share chi;
alpha = 0.33; beta = 0.99; delta = 0.025;
sigma = 2; habit = 0.6; frisch = 1;
kappa = 3;      // cost of changing investment
curve = 1;      // curvature of the cost of utilisation
epsilon = 8; psi = 80; index = 0.3;
inertia = 0.5;  // of the real wage
rho_r = 0.8; phi_pi = 1.8; phi_y = 0.2;
rho_a = 0.95; rho_g = 0.9; rho_b = 0.7; rho_mu = 0.7;
share = 0.2;    // of public spending in output

model;
  # rkbar = 1 / beta - 1 + delta;
  # upkeep = rkbar * (u - 1 + curve / 2 * (u - 1)^2);
  # upkeep_next = rkbar * (u(+1) - 1 + curve / 2 * (u(+1) - 1)^2);
  # x = inv / inv(-1);
  # x_next = inv(+1) / inv;
  # gap = pi / pi(-1)^index;
  # gap_next = pi(+1) / pi^index;
  # discount = beta * lambda(+1) / lambda;
  [name='marginal utility'] lambda = b * (c - habit * c(-1))^(-sigma)
                                     - beta * habit * b(+1) * (c(+1) - habit * c)^(-sigma);
  [name='bonds']            1 = discount * r / pi(+1);
  [name='real rate']        1 = discount * rr;
  [name='capital']          q = discount * (rk(+1) * u(+1) - upkeep_next + (1 - delta) * q(+1));
  [name='investment']       1 = q * mu * (1 - kappa / 2 * (x - 1)^2 - kappa * (x - 1) * x)
                                + discount * q(+1) * mu(+1) * kappa * (x_next - 1) * x_next^2;
  [name='accumulation']     k = (1 - delta) * k(-1) + mu * (1 - kappa / 2 * (x - 1)^2) * inv;
  [name='utilisation']      rk = rkbar * (1 + curve * (u - 1));
  [name='wages']            w = w(-1)^inertia * (b * chi * n^(1 / frisch) / lambda)^(1 - inertia);
  [name='production']       y = a * (u * k(-1))^alpha * n^(1 - alpha);
  [name='labour demand']    w = mc * (1 - alpha) * y / n;
  [name='capital demand']   rk = mc * alpha * y / (u * k(-1));
  [name='prices']           psi * (gap - 1) * gap = 1 - epsilon + epsilon * mc
                                                    + discount * psi * (gap_next - 1) * gap_next * y(+1) / y;
  [name='resources']        y * (1 - psi / 2 * (gap - 1)^2) = c + inv + share * steady_state(y) * g + upkeep * k(-1);
  [name='policy']           beta * r = (beta * r(-1))^rho_r * (pi^phi_pi * dy^phi_y)^(1 - rho_r) * exp(e_r);
  [name='growth']           dy = y / y(-1);
  [name='welfare']          v = b * ((c - habit * c(-1))^(1 - sigma) / (1 - sigma)
                                     - chi * n^(1 + 1 / frisch) / (1 + 1 / frisch)) + beta * v(+1);
  log(a) = rho_a * log(a(-1)) + e_a;
  log(g) = rho_g * log(g(-1)) + e_g;
  log(b) = rho_b * log(b(-1)) + e_b;
  log(mu) = rho_mu * log(mu(-1)) + e_mu;
end;

steady_state_model;
  a = 1; g = 1; b = 1; mu = 1; q = 1; u = 1; pi = 1; dy = 1; n = 1;
  r = 1 / beta;
  rr = r;
  rk = r - 1 + delta;
  mc = (epsilon - 1) / epsilon;
  k = (mc * alpha / rk)^(1 / (1 - alpha));
  y = k^alpha;
  w = mc * (1 - alpha) * y;
  inv = delta * k;
  c = (1 - share) * y - inv;
  lambda = (1 - beta * habit) * ((1 - habit) * c)^(-sigma);
  chi = w * lambda;
  v = (((1 - habit) * c)^(1 - sigma) / (1 - sigma) - chi / (1 + 1 / frisch)) / (1 - beta);
end;

shocks;
  var e_a; stderr 0.007;
  var e_g; stderr 0.02;
  var e_b; stderr 0.02;
  var e_mu; stderr 0.04;
  var e_r; stderr 0.002;
end;
