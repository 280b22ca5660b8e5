// A Lucas tree whose dividend is an AR(1) in levels.
var p d;
varexo e;
parameters beta gamma rho;
beta = 0.96; gamma = 2; rho = 0.9;
model;
  p * d^(-gamma) = beta * d(+1)^(-gamma) * (d(+1) + p(+1));
  d = 1 - rho + rho * d(-1) + e;
end;
initval; p = 24; d = 1; end;
shocks; var e; stderr 0.0001; end;
