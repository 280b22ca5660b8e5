// The linearised model of F. Smets and R. Wouters (2007), "Shocks and Frictions in US Business Cycles: A Bayesian
// DSGE Approach", American Economic Review 97. Variables are percent deviations from the balanced growth path.
// The suffix _f marks the economy with flexible prices and wages and no markup shocks, which defines the output gap.
// The risk-premium and investment shocks are scaled to enter their equations with a unit coefficient.

@#define economies = ["", "_f"]

var
@#for s in economies
  y@{s} c@{s} i@{s} q@{s} k@{s} ks@{s} z@{s} rk@{s} l@{s} w@{s} real_rate@{s}
@#endfor
  infl r
  tfp premium spending investment_shock policy price_markup wage_markup price_innovation wage_innovation
  output_growth consumption_growth investment_growth wage_growth hours inflation interest;

varexo e_tfp e_premium e_spending e_investment e_policy e_price e_wage;

parameters
  delta g_y lambda_w eps_p eps_w
  adjustment sigma_c habit xi_w sigma_l xi_p iota_w iota_p psi fixed_cost alpha
  r_pi rho r_y r_dy pi_bar impatience l_bar gamma_bar
  rho_a rho_b rho_g rho_i rho_r rho_p rho_w mu_p mu_w rho_ga;

// Calibrated: depreciation, the spending share, the wage markup and the curvature of the Kimball aggregators.
delta = 0.025; g_y = 0.18; lambda_w = 1.5; eps_p = 10; eps_w = 10;

// Close to the posterior mode on US data for 1966-2004.
adjustment = 5.49; sigma_c = 1.40; habit = 0.71; xi_w = 0.74; sigma_l = 1.92; xi_p = 0.66;
iota_w = 0.59; iota_p = 0.23; psi = 0.55; fixed_cost = 1.61; alpha = 0.19;
r_pi = 2.03; rho = 0.82; r_y = 0.08; r_dy = 0.22;
pi_bar = 0.82; impatience = 0.16; l_bar = -0.10; gamma_bar = 0.43;
rho_a = 0.96; rho_b = 0.18; rho_g = 0.976; rho_i = 0.71; rho_r = 0.13; rho_p = 0.90; rho_w = 0.97;
mu_p = 0.74; mu_w = 0.89; rho_ga = 0.53;

model(linear);
  # growth = 1 + gamma_bar / 100;
  # beta   = 1 / (1 + impatience / 100);
  # beta_g = beta * growth^(1 - sigma_c);
  # h      = habit / growth;
  # r_bar  = 100 * ((1 + pi_bar / 100) * growth / beta_g - 1);

  // Steady-state prices and ratios.
  # rental = growth / beta_g - (1 - delta);
  # wage   = (alpha^alpha * (1 - alpha)^(1 - alpha) / (fixed_cost * rental^alpha))^(1 / (1 - alpha));
  # k_y    = fixed_cost * ((1 - alpha) / alpha * rental / wage)^(alpha - 1);
  # i_k    = 1 - (1 - delta) / growth;
  # i_y    = (growth - 1 + delta) * k_y;
  # c_y    = 1 - g_y - i_y;
  # wl_c   = (1 - alpha) / alpha * rental * k_y / (lambda_w * c_y);
  # interest_elasticity = (1 - h) / (sigma_c * (1 + h));

@#for s in economies
  [name='resources@{s}']
  y@{s} = c_y * c@{s} + i_y * i@{s} + rental * k_y * z@{s} + spending;

  [name='consumption@{s}']
  c@{s} = (h * c@{s}(-1) + c@{s}(+1)) / (1 + h) + (sigma_c - 1) * wl_c / (sigma_c * (1 + h)) * (l@{s} - l@{s}(+1))
        - interest_elasticity * real_rate@{s} + premium;

  [name='investment@{s}']
  i@{s} = (i@{s}(-1) + beta_g * i@{s}(+1) + q@{s} / (growth^2 * adjustment)) / (1 + beta_g) + investment_shock;

  [name='value of capital@{s}']
  q@{s} = ((1 - delta) * q@{s}(+1) + rental * rk@{s}(+1)) / (rental + 1 - delta) - real_rate@{s}
        + premium / interest_elasticity;

  [name='capital@{s}']
  k@{s} = (1 - i_k) * k@{s}(-1) + i_k * i@{s} + i_k * growth^2 * adjustment * investment_shock;

  [name='production@{s}']       y@{s}  = fixed_cost * (alpha * ks@{s} + (1 - alpha) * l@{s} + tfp);
  [name='capital services@{s}'] ks@{s} = k@{s}(-1) + z@{s};
  [name='utilisation@{s}']      z@{s}  = (1 - psi) / psi * rk@{s};
  [name='factor mix@{s}']       rk@{s} = w@{s} + l@{s} - ks@{s};
@#endfor

  [name='flexible prices'] alpha * rk_f + (1 - alpha) * w_f = tfp;
  [name='flexible wages']  w_f = sigma_l * l_f + (c_f - h * c_f(-1)) / (1 - h);

  [name='Fisher'] real_rate = r - infl(+1);

  [name='Phillips curve']
  infl = (iota_p * infl(-1) + beta_g * infl(+1)
          + (1 - beta_g * xi_p) * (1 - xi_p) / (xi_p * ((fixed_cost - 1) * eps_p + 1))
            * (alpha * rk + (1 - alpha) * w - tfp)) / (1 + beta_g * iota_p) + price_markup;

  [name='wages']
  w = (w(-1) + beta_g * (w(+1) + infl(+1)) - (1 + beta_g * iota_w) * infl + iota_w * infl(-1)
       + (1 - beta_g * xi_w) * (1 - xi_w) / (xi_w * ((lambda_w - 1) * eps_w + 1))
         * (sigma_l * l + (c - h * c(-1)) / (1 - h) - w)) / (1 + beta_g) + wage_markup;

  [name='policy rule']
  r = rho * r(-1) + (1 - rho) * (r_pi * infl + r_y * (y - y_f)) + r_dy * (y - y_f - y(-1) + y_f(-1)) + policy;

  tfp              = rho_a * tfp(-1) + e_tfp;
  premium          = rho_b * premium(-1) + e_premium;
  spending         = rho_g * spending(-1) + e_spending + rho_ga * e_tfp;
  investment_shock = rho_i * investment_shock(-1) + e_investment;
  policy           = rho_r * policy(-1) + e_policy;
  price_markup     = rho_p * price_markup(-1) + price_innovation - mu_p * price_innovation(-1);
  wage_markup      = rho_w * wage_markup(-1) + wage_innovation - mu_w * wage_innovation(-1);
  price_innovation = e_price;
  wage_innovation  = e_wage;

  output_growth      = gamma_bar + y - y(-1);
  consumption_growth = gamma_bar + c - c(-1);
  investment_growth  = gamma_bar + i - i(-1);
  wage_growth        = gamma_bar + w - w(-1);
  hours              = l_bar + l;
  inflation          = pi_bar + infl;
  interest           = r_bar + r;
end;

steady_state_model;
  output_growth = gamma_bar;
  consumption_growth = gamma_bar;
  investment_growth = gamma_bar;
  wage_growth = gamma_bar;
  hours = l_bar;
  inflation = pi_bar;
  interest = 100 * ((1 + pi_bar / 100) * (1 + impatience / 100) * (1 + gamma_bar / 100)^sigma_c - 1);
end;

shocks;
  var e_tfp;        stderr 0.45;
  var e_premium;    stderr 0.24;
  var e_spending;   stderr 0.52;
  var e_investment; stderr 0.45;
  var e_policy;     stderr 0.24;
  var e_price;      stderr 0.14;
  var e_wage;       stderr 0.24;
end;

varobs output_growth consumption_growth investment_growth wage_growth hours inflation interest;

estimated_params;
@#for shock in ["tfp", "premium", "spending", "investment", "policy", "price", "wage"]
  stderr e_@{shock}, inv_gamma_pdf, 0.1, 2;
@#endfor
@#for coefficient in ["rho_a", "rho_b", "rho_g", "rho_i", "rho_r", "rho_p", "rho_w", "mu_p", "mu_w"]
  @{coefficient}, beta_pdf, 0.5, 0.2;
@#endfor
  adjustment, normal_pdf, 4,     1.5;
  sigma_c,    normal_pdf, 1.5,   0.375;
  habit,      beta_pdf,   0.7,   0.1;
  xi_w,       beta_pdf,   0.5,   0.1;
  sigma_l,    normal_pdf, 2,     0.75;
  xi_p,       beta_pdf,   0.5,   0.1;
  iota_w,     beta_pdf,   0.5,   0.15;
  iota_p,     beta_pdf,   0.5,   0.15;
  psi,        beta_pdf,   0.5,   0.15;
  fixed_cost, normal_pdf, 1.25,  0.125;
  r_pi,       normal_pdf, 1.5,   0.25;
  rho,        beta_pdf,   0.75,  0.1;
  r_y,        normal_pdf, 0.125, 0.05;
  r_dy,       normal_pdf, 0.125, 0.05;
  pi_bar,     gamma_pdf,  0.625, 0.1;
  impatience,   gamma_pdf,  0.25,  0.1;
  l_bar,      normal_pdf, 0,     2;
  gamma_bar,  normal_pdf, 0.4,   0.1;
  rho_ga,     normal_pdf, 0.5,   0.25;
  alpha,      normal_pdf, 0.3,   0.05;
end;

estimated_params_init(use_calibration);
end;
