// Does temptation help to explain share prices? The share-price model of DeJong and Dave, Structural
// Macroeconometrics, 2nd edition, section 14.7, with CRRA or self-control preferences. The period is a year.
//
// Log real prices and dividends share a linear trend, and the steady state sets the gap between them. The trend is
// estimated with the rest, so each draw detrends the data in its own way.

@#ifndef preferences
  @#define preferences = "crra"
@#endif

var price dividend log_p log_d log_q;
varexo e_d e_q;

parameters beta gamma eta rho_d rho_q lambda phi level growth;
beta   = 0.96;
gamma  = 2;     // risk aversion
eta    = 10;    // other income, relative to dividends
rho_d  = 0.9;
rho_q  = 0.9;
lambda = 0;     // temptation utility is lambda * c^phi / phi
phi    = 0.4;
level  = 1.5;   // log dividends at the start
growth = 0.01;

model;
  # c         = exp(log_d) + exp(log_q);
  # next_c    = exp(log_d(+1)) + exp(log_q(+1));
  # spend     = c^(-gamma) + lambda * c^(phi - 1);
  # next_hold = next_c^(-gamma) + lambda * (next_c^(phi - 1) - (next_c + exp(log_p(+1)))^(phi - 1));
  [name='share price'] 1 = beta * next_hold / spend * (exp(log_d(+1)) + exp(log_p(+1))) / exp(log_p);
  log_d = rho_d * log_d(-1) + e_d;
  log_q = (1 - rho_q) * log(eta) + rho_q * log_q(-1) + e_q;
  price    = level + log_p;
  dividend = level + log_d;
end;

initval;
  log_p = log(beta / (1 - beta));
  log_q = log(eta);
  price = level + log_p;
  dividend = level;
end;

shocks;
  var e_d; stderr 0.1;
  var e_q; stderr 0.1;
  corr e_d, e_q = 0.3;
end;

varobs price dividend;

observation_trends;
  price (growth);
  dividend (growth);
end;

// The Normal priors are the book's, cut off at the bounds. Odds need proper priors, so those of the shocks and the
// trend, which the book leaves flat, are merely wide.
estimated_params;
  // name, initial value, bounds, prior, mean, standard deviation
  beta,   0.96, 0.8,  0.9999, normal_pdf, 0.96, 0.02;
  gamma,  2,    0.01, 10,     normal_pdf, 2,    1;
  eta,    10,   1,    50,     normal_pdf, 10,   5;   // other income exceeds dividends
  rho_d,  0.9,  0,    0.999,  normal_pdf, 0.9,  0.05;
  rho_q,  0.9,  0,    0.999,  normal_pdf, 0.9,  0.05;
  @#if preferences == "self-control"
    lambda, 0.001, 0,    0.06, normal_pdf, 0,   0.01;
    phi,    0.4,   0.01, 0.99, normal_pdf, 0.4, 0.2;
  @#endif
  level,  normal_pdf, 1.5,  2;
  growth, normal_pdf, 0.01, 0.02;
  stderr e_d, inv_gamma_pdf, 0.2, inf;
  stderr e_q, inv_gamma_pdf, 0.2, inf;
  corr e_d, e_q, 0.3, -0.99, 0.99, uniform_pdf, , , -1, 1;
end;
