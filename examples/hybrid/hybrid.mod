// The hybrid model of P. Ireland (2004), "A Method for Taking Models to the Data", Journal of Economic Dynamics and
// Control 28: Hansen's business-cycle model, plus VAR(1) residuals for whatever it leaves out. Variables are logs.
// With 'defines: {diagonal: 1}' the residuals are three independent AR(1) processes.

@#ifndef diagonal
  @#define diagonal = 0
@#endif

var y c i h k a        // output, consumption, investment, hours, capital and technology, without the trend
    v_y v_c v_h        // the residuals
    ly lc lh;          // what is observed, before the trend is added
varexo technology u_y u_c u_h;

parameters beta delta gamma theta eta A rho
           dyy dyc dyh dcy dcc dch dhy dhc dhh
           l11 l21 l22 l31 l32 l33;
beta  = 0.99;
delta = 0.025;
gamma = 0.0045;  // disutility of work
theta = 0.2;     // capital's share
eta   = 1.005;   // gross growth a quarter
A     = 6;       // level of technology
rho   = 0.99;

// v = D v(-1) + L u. Estimating the Cholesky factor L keeps the covariance L L' positive semidefinite.
dyy = 0.9;  dyc = 0;    dyh = 0;
dcy = 0;    dcc = 0.9;  dch = 0;
dhy = 0;    dhc = 0;    dhh = 0.9;
l11 = 0.007;
l21 = 0;    l22 = 0.007;
l31 = 0;    l32 = 0;    l33 = 0.007;

model;
  [name='production'] y = a + theta * k(-1) + (1 - theta) * h;
  [name='technology'] a = (1 - rho) * log(A) + rho * a(-1) + technology;
  [name='resources']  1 = exp(c - y) + exp(i - y);
  [name='capital']    eta = (1 - delta) * exp(k(-1) - k) + exp(i - k);
  [name='hours']      log(gamma) + c + h = log(1 - theta) + y;
  [name='Euler']      eta = beta * exp(c - c(+1)) * (theta * exp(y(+1) - k) + 1 - delta);

  v_y = dyy * v_y(-1) + dyc * v_c(-1) + dyh * v_h(-1) + l11 * u_y;
  v_c = dcy * v_y(-1) + dcc * v_c(-1) + dch * v_h(-1) + l21 * u_y + l22 * u_c;
  v_h = dhy * v_y(-1) + dhc * v_c(-1) + dhh * v_h(-1) + l31 * u_y + l32 * u_c + l33 * u_h;
  ly = y + v_y;
  lc = c + v_c;
  lh = h + v_h;
end;

steady_state_model;
  ky = theta / (eta / beta - 1 + delta);
  iy = (eta - 1 + delta) * ky;
  a = log(A);
  h = log((1 - theta) / gamma / (1 - iy));
  y = (a + theta * log(ky)) / (1 - theta) + h;
  k = y + log(ky);
  i = y + log(iy);
  c = y + log(1 - iy);
  v_y = 0; v_c = 0; v_h = 0;
  ly = y; lc = c; lh = h;
end;

shocks;
  var technology; stderr 0.006;
  var u_y = 1; var u_c = 1; var u_h = 1;
end;

varobs ly lc lh;

// The trend is the model's own growth rate, so it is estimated with everything else.
observation_trends;
  ly (log(eta));
  lc (log(eta));
end;

estimated_params;
  // name, initial value, lower and upper bound
  gamma, 0.0045, 0.001, 0.02;
  theta, 0.2, 0.05, 0.6;
  eta, 1.005, 1, 1.01;
  A, 6, 0.1, 100;
  rho, 0.99, 0.5, 1;
  stderr technology, 0.006, 0, 1;
  dyy, 0.9; dcc, 0.9; dhh, 0.9;
  l11, 0.007; l22, 0.007; l33, 0.007;
@#if !diagonal
  dyc, 0; dyh, 0; dcy, 0; dch, 0; dhy, 0; dhc, 0;
  l21, 0; l31, 0; l32, 0;
@#endif
end;
