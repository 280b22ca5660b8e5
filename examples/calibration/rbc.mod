// The real business cycle model of examples/rbc, with priors around its calibration. Capital's share and the weight of
// consumption follow from each draw, so that investment is 17.5% of output and a third of time is spent at work.

var y c i n k z output consumption investment;
varexo e;

parameters alpha beta phi weight delta rho;
beta  = 0.99;
phi   = 1.5;
delta = 0.025;
rho   = 0.78;

model;
  # on_c = weight * (1 - phi) - 1;
  # on_l = (1 - weight) * (1 - phi);
  (1 - weight) / weight * c / (1 - n) = (1 - alpha) * y / n;
  c^on_c * (1 - n)^on_l = beta * c(+1)^on_c * (1 - n(+1))^on_l * (alpha * y(+1) / k + 1 - delta);
  y = exp(z) * k(-1)^alpha * n^(1 - alpha);
  y = c + i;
  k = i + (1 - delta) * k(-1);
  z = rho * z(-1) + e;
  output = 100 * log(y);
  consumption = 100 * log(c);
  investment = 100 * log(i);
end;

steady_state_model;
  alpha = 0.175 * (delta + 1 / beta - 1) / delta;
  weight = 1 / (1 + 2 * (1 - alpha) / 0.825);
  n = 1 / 3;
  k = (0.175 / delta)^(1 / (1 - alpha)) * n;
  i = delta * k;
  y = i / 0.175;
  c = y - i;
  z = 0;
  output = 100 * log(y);
  consumption = 100 * log(c);
  investment = 100 * log(i);
end;

shocks;
  var e; stderr 0.0067;
end;

varobs output consumption investment;

estimated_params;
  beta, 0.99, , , uniform_pdf, , , 0.988, 0.9925;
  delta, 0.025, , , uniform_pdf, , , 0.01, 0.04;
  rho, 0.9, , , uniform_pdf, , , 0.75, 0.99;
  stderr e, 0.0067, , , uniform_pdf, , , 0.004, 0.01;
end;
