// A three-equation New Keynesian model, in percent deviations from the steady state.
var gap inflation rate demand;
varexo e_demand e_rate;
parameters beta kappa phi rho;

beta = 0.99;
kappa = 0.1;
phi = 1.5;
rho = 0.8;

model(linear);
  [name='IS curve']       gap = gap(+1) - (rate - inflation(+1)) + demand;
  [name='Phillips curve'] inflation = beta * inflation(+1) + kappa * gap;
  [name='Taylor rule']    rate = phi * inflation + e_rate;
  [name='demand']         demand = rho * demand(-1) + e_demand;
end;

shocks;
  var e_demand; stderr 0.5;
  var e_rate; stderr 0.25;
end;

varobs inflation rate;

estimated_params;
  phi, normal_pdf, 1.5, 0.2;
  rho, beta_pdf, 0.7, 0.1;
  stderr e_demand, inv_gamma_pdf, 0.5, 2;
  stderr e_rate, inv_gamma_pdf, 0.25, 2;
end;
