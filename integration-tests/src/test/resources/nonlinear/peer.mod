// Growth with correlated shocks, a shock that enters nonlinearly, a lag of two periods and a lead of two.
var c k z y long;
varexo e u;
parameters alpha beta delta phi rho;
alpha = 0.33; beta = 0.96; delta = 0.1; phi = 4; rho = 0.7;

model;
  c^(-phi) = beta * c(+1)^(-phi) * (alpha * y(+1) / k + 1 - delta);
  k = y - c + (1 - delta) * k(-1);
  y = exp(z + u) * k(-1)^alpha;
  z = rho * z(-1) + 0.1 * z(-2) + e;
  long = beta^2 * (c(+2) / c)^(-phi);
end;

initval; k = 3.5; c = 1.2; y = 1.5; long = 0.9; end;
shocks; var e; stderr 0.08; var u; stderr 0.1; corr e, u = 0.4; end;
