// Hansen's model with less persistent productivity, and with output, consumption and hours observed with error.
// Load it with 'loglinear: true'.
@#include "../hansen/hansen.mod"

rho = 0.95;

shocks;
  var y; stderr 0.002;
  var c; stderr 0.002;
  var h; stderr 0.002;
end;

varobs y c h;

estimated_params;
  theta, 0.25, 0.05, 0.6;
  rho, 0.9, 0, 0.9999;
  stderr e, 0.01, 0.0001, 0.1;
end;
