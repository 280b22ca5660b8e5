// DeJong and Dave's growth model with productivity in levels, as in their two-state example.
var c k z;
varexo e;
parameters alpha beta delta phi rho;
alpha = 0.33; beta = 0.96; delta = 0.1; phi = 2; rho = 0.8;
model;
  c^(-phi) = beta * c(+1)^(-phi) * (alpha * z(+1) * k^(alpha - 1) + 1 - delta);
  k = z * k(-1)^alpha - c + (1 - delta) * k(-1);
  z = 1 - rho + rho * z(-1) + e;
end;
initval; k = 3; c = 1; z = 1; end;
shocks; var e; stderr 0.03; end;
