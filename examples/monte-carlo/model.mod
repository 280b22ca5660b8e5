// A three-equation New Keynesian model. The calibration is the truth; the priors are centred a little off it.
var gap inflation rate demand;
varexo e_demand e_markup e_rate;
parameters beta kappa phi rho;

beta = 0.99;
kappa = 0.1;
phi = 1.5;
rho = 0.8;

model(linear);
  [name='IS curve']       gap = gap(+1) - (rate - inflation(+1)) + demand;
  [name='Phillips curve'] inflation = beta * inflation(+1) + kappa * gap + e_markup;
  [name='Taylor rule']    rate = phi * inflation + e_rate;
  [name='demand']         demand = rho * demand(-1) + e_demand;
end;

shocks;
  var e_demand; stderr 0.3;
  var e_markup; stderr 0.2;
  var e_rate; stderr 0.25;
end;

varobs gap inflation rate;

estimated_params;
  // name, initial value, lower and upper bound, prior, its mean and standard deviation
  kappa, 0.15, 0.001, 1, gamma_pdf, 0.15, 0.07;
  phi, 1.7, 1.01, 5, normal_pdf, 1.7, 0.25;
  rho, 0.7, 0, 0.99, beta_pdf, 0.7, 0.1;
  stderr e_demand, 0.4, 0.01, 5, inv_gamma_pdf, 0.4, 0.5;
end;
