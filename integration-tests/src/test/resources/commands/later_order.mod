// The order of one stoch_simul does not carry over. At order 2, E w = 2 E y^2 = 2/3.
// gives moments mean w = 0
// gives moments-2 mean w = 0.666666666667
// warns does not carry over
var y w; varexo e;
model; y = 0.5*y(-1) + e; w = 0.5*w(+1) + y^2; end;
shocks; var e; stderr 0.5; end;
stoch_simul(order=1, irf=0);
stoch_simul(irf=0);
