// Strong habits and a high cost of adjusting capital: consumption must stay close to its own lag.
var c k i m q z;
varexo e;
parameters alpha beta delta habit curvature cost rho;
alpha = 0.36; beta = 0.99; delta = 0.025; habit = 0.82; curvature = 5; cost = 4; rho = 0.99;

model;
  m = (c - habit * c(-1))^(-curvature) - beta * habit * (c(+1) - habit * c)^(-curvature);
  c + i = exp(z) * k(-1)^alpha;
  k / k(-1) = 1 + delta * ((i / (delta * k(-1)))^(1 - cost) - 1) / (1 - cost);
  q = (i / (delta * k(-1)))^cost;
  m * q = beta * m(+1) * (alpha * exp(z(+1)) * k^(alpha - 1) + (q(+1) * k(+1) - i(+1)) / k);
  z = rho * z(-1) + e;
end;

steady_state_model;
  z = 0;
  q = 1;
  k = (alpha / (1 / beta - 1 + delta))^(1 / (1 - alpha));
  i = delta * k;
  c = k^alpha - i;
  m = (1 - beta * habit) * ((1 - habit) * c)^(-curvature);
end;

shocks;
  var e; stderr 0.006;
end;
