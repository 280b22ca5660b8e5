// The New Keynesian model of P. Ireland (2004), "Technology Shocks in the New Keynesian Model",
// Review of Economics and Statistics 86. Variables are percent deviations, at quarterly rates.
// The calibration is his full-sample maximum-likelihood estimate; the priors are this example's own.

var gap       $x$   (long_name='output gap')
    output    $y$   (long_name='output, relative to technology')
    dy        $g$   (long_name='output growth')
    inflation $\pi$ (long_name='inflation')
    rate      $r$   (long_name='nominal interest rate')
    demand    $a$   (long_name='preference shifter')
    markup    $e$   (long_name='cost-push shifter');

varexo e_demand e_markup e_technology e_policy;

parameters beta psi omega alpha_x alpha_pi rho_pi rho_g rho_x rho_a rho_e;
beta     = 0.99;    // discount factor
psi      = 0.1;     // slope of the Phillips curve
omega    = 0.0617;  // response of efficient output to demand
alpha_x  = 0.0836;  // backward-looking share of the IS curve
alpha_pi = 0;       // backward-looking share of the Phillips curve
rho_pi   = 0.3597;  // policy response to inflation,
rho_g    = 0.2536;  // to growth,
rho_x    = 0.0347;  // and to the gap
rho_a    = 0.9470;
rho_e    = 0.9625;

model(linear);
  [name='IS curve']
  gap = alpha_x * gap(-1) + (1 - alpha_x) * gap(+1) - (rate - inflation(+1)) + (1 - omega) * (1 - rho_a) * demand;

  [name='Phillips curve']
  inflation = beta * (alpha_pi * inflation(-1) + (1 - alpha_pi) * inflation(+1)) + psi * gap - markup;

  [name='policy rule']
  rate - rate(-1) = rho_pi * inflation + rho_g * dy + rho_x * gap + e_policy;

  [name='output gap'] gap    = output - omega * demand;
  [name='growth']     dy     = output - output(-1) + e_technology;
  [name='demand']     demand = rho_a * demand(-1) + e_demand;
  [name='markup']     markup = rho_e * markup(-1) + e_markup;
end;

shocks;
  var e_demand;     stderr 4.05;
  var e_markup;     stderr 0.12;
  var e_technology; stderr 1.09;
  var e_policy;     stderr 0.31;
end;

varobs dy inflation rate;

estimated_params;
  // name, prior, mean, standard deviation
  omega,    beta_pdf,  0.15, 0.1;
  alpha_x,  beta_pdf,  0.25, 0.15;
  alpha_pi, beta_pdf,  0.25, 0.15;
  rho_pi,   gamma_pdf, 0.4,  0.15;
  rho_g,    gamma_pdf, 0.3,  0.15;
  rho_x,    gamma_pdf, 0.1,  0.05;
  rho_a,    beta_pdf,  0.8,  0.1;
  rho_e,    beta_pdf,  0.6,  0.2;
  stderr e_demand,     inv_gamma_pdf, 2,    2;
  stderr e_markup,     inv_gamma_pdf, 0.2,  1;
  stderr e_technology, inv_gamma_pdf, 1,    1;
  stderr e_policy,     inv_gamma_pdf, 0.25, 1;
end;
