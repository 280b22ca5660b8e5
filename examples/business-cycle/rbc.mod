// A real business cycle model with indivisible labour, quarterly.
var y c i k n z output consumption investment;
varexo e;
parameters alpha beta delta rho psi;

alpha = 0.36;
beta = 0.99;
delta = 0.025;
rho = 0.95;
psi = 2.6;

model;
  1/c = beta/c(+1) * (alpha*y(+1)/k + 1 - delta);
  psi*c = (1-alpha)*y/n;
  y = exp(z) * k(-1)^alpha * n^(1-alpha);
  y = c + i;
  k = (1-delta)*k(-1) + i;
  z = rho*z(-1) + e;

  // In the units of the data.
  output = 100*log(y);
  consumption = 100*log(c);
  investment = 100*log(i);
end;

steady_state_model;
  capital_output = alpha / (1/beta - 1 + delta);
  n = (1-alpha) / (psi*(1 - delta*capital_output));
  y = capital_output^(alpha/(1-alpha)) * n;
  k = capital_output*y;
  i = delta*k;
  c = y - i;
  z = 0;
  output = 100*log(y);
  consumption = 100*log(c);
  investment = 100*log(i);
end;

shocks;
  var e; stderr 0.007;
end;
