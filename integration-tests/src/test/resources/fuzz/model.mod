var y $y$ (long_name='output') c k a r; varexo e u; varexo_det g;
parameters alpha beta rho delta; predetermined_variables k;
alpha = 0.33; beta = 1 / 1.01; rho = .9; delta = 2.5d-2;
model;
  # scale = exp(a + 0 * u(-2)); // a local
  [name='output'] y = scale * k^alpha;
  [name='euler', mcp='r > -1'] 1 / c = beta / c(+1) * (1 + r(+1)); /* saving */
  r = alpha * y / k - delta + 0 * max(abs(g), normcdf(a, 0, 1));
  k(+1) = y - c + (1 - delta) * k + 0 * steady_state(y) + 0 * expectation(-1)(a(+2));
  a = rho * a(-1) + e + u + 0 * diff(a(-1)) * (a >= 0);
end;
steady_state_model; a = 0; r = 1 / beta - 1; k = (alpha / (r + delta))^(1 / (1 - alpha)); y = k^alpha; c = y - delta * k; end;
initval; y = 3; c = 2; k = 28; e = 0; end; histval; a(0) = 0.1; end;
shocks; var e; stderr 0.01; var u = 0.01^2; corr e, u = 0.5; var y; stderr 0.1; end;
varobs y; observation_trends; y (0 * rho); end;
estimated_params; rho, 0.5, 0, 1, beta_pdf, 0.5, 0.2; stderr e, inv_gamma_pdf, 0.1, inf; alpha, , , , uniform_pdf, , , 0, 1;
corr e, u, normal_pdf, 0, 0.2; delta, gamma_pdf, 0.025, 0.01; end;
estimated_params_init(use_calibration); rho, 0.8; end; estimated_params_bounds; rho, 0.1, 0.99; end;
