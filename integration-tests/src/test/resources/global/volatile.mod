// Log utility and full depreciation, in logs, with stochastic volatility, a moving average and a shock in the
// technology itself. Whatever these do, consumption is the share 1 - alpha * beta of output.
var c k y z s growth;
varexo e u w;
parameters alpha beta;
alpha = 0.33; beta = 0.96;
model;
  exp(-c) = beta * exp(-c(+1)) * alpha * exp(y(+1) - k);
  exp(k) = exp(y) - exp(c);
  y = z + w + alpha * k(-1);
  z = 0.5 * z(-1) + exp(s) * e + 0.3 * e(-1);
  s = 0.7 * s(-1) + u;
  growth = exp(y) / exp(y(-1)) - 1;
end;
initval; c = -1; k = -1.7; y = -0.6; end;
shocks; var e; stderr 0.01; var u; stderr 0.1; var w; stderr 0.005; end;
