// A small model with what makes analysis hard: a unit root, complex roots, a second lag, correlated shocks,
// a measurement error and a constant.
var y pi r p u;
varexo e_y e_pi e_r;
parameters phi rho;
phi = 1.5;
rho = 0.7;

model(linear);
  y = 0.5 * y(+1) + 0.5 * y(-1) - 0.2 * (r - 1 - pi(+1)) + u;
  pi = 0.7 * pi(+1) + 0.29 * pi(-1) + 0.05 * y + e_pi;
  r - 1 = rho * (r(-1) - 1) + (1 - rho) * (phi * pi + 0.2 * y) + e_r;
  p = p(-1) + pi;
  u = 1.1 * u(-1) - 0.5 * u(-2) + e_y;
end;

initval;
  r = 1;
end;

shocks;
  var e_y; stderr 0.2;
  var e_pi; stderr 0.15;
  var e_r; stderr 0.1;
  corr e_y, e_pi = 0.3;
  var y; stderr 0.1;
end;

varobs y r;
