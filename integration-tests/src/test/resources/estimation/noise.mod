// Normal noise around a mean.
var y;
varexo e;
parameters mu;
mu = 1;

model;
  y = mu + e;
end;

shocks; var e; stderr 2; end;
varobs y;

estimated_params;
  mu, 1, 0.5, 5;
  stderr e, 2, 0, 5;
end;
