// Monopolistic competition with a cost of changing prices: the nonlinear economy behind ../new-keynesian, after
// DeJong and Dave, Structural Macroeconometrics, 2nd edition, chapter 3. Output and consumption are relative to
// technology, which is a random walk with drift. Rates are gross and quarterly.

var y (long_name='output')          c (long_name='consumption')   o (long_name='output gap')
    g (long_name='output growth')   pi (long_name='inflation')    r (long_name='nominal interest rate')
    a (long_name='demand shifter')  theta (long_name='elasticity of demand')
    z (long_name='growth of technology');
varexo e_r e_a e_e e_z;

parameters beta xi theta_bar cost z_bar pi_bar rho_r rho_pi rho_g rho_o rho_a rho_e;
beta      = 0.99;
xi        = 1 / 0.0617;  // curvature of the disutility of work
theta_bar = 6;           // the markup is theta / (theta - 1)
cost      = xi * (theta_bar - 1) / 0.1;  // of changing prices; gives the Phillips curve a slope of 0.1
z_bar     = 1.0048;
pi_bar    = 1.0086;
rho_r     = 1;           // the policy rule
rho_pi    = 0.3597;
rho_g     = 0.2536;
rho_o     = 0.0347;
rho_a     = 0.947;
rho_e     = 0.9625;

model;
  # drift = pi / pi_bar;
  # drift_next = pi(+1) / pi_bar;
  [name='resources']      y = c + cost / 2 * (drift - 1)^2 * y;
  [name='Euler equation'] a / c = beta * r * a(+1) / (c(+1) * z(+1) * pi(+1));
  [name='price setting']
  cost * (drift - 1) * drift = 1 - theta + theta * c / a * y^(xi - 1)
      + beta * cost * c * a(+1) / (c(+1) * a) * (drift_next - 1) * drift_next * y(+1) / y;
  [name='growth']         g = z * y / y(-1);
  [name='output gap']     o = y / a^(1 / xi);
  [name='policy rule']
  log(r / steady_state(r)) = rho_r * log(r(-1) / steady_state(r)) + rho_pi * log(drift) + rho_g * log(g / z_bar)
      + rho_o * log(o / steady_state(o)) + e_r;
  [name='demand']         log(a) = rho_a * log(a(-1)) + e_a;
  // Scaled so that e_e lowers the linearised Phillips curve one for one.
  [name='elasticity']     log(theta / theta_bar) = rho_e * log(theta(-1) / theta_bar) + cost * e_e;
  [name='technology']     log(z) = log(z_bar) + e_z;
end;

steady_state_model;
  a = 1;
  theta = theta_bar;
  z = z_bar;
  g = z_bar;
  pi = pi_bar;
  r = pi_bar * z_bar / beta;
  y = ((theta_bar - 1) / theta_bar)^(1 / xi);
  c = y;
  o = y;
end;

shocks;
  var e_r; stderr 0.0031;
  var e_a; stderr 0.0405;
  var e_e; stderr 0.0012;
  var e_z; stderr 0.0109;
end;

varobs g pi r;
