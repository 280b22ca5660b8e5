// A permanent change in spending, from a state that is not steady, with long lags and leads of variables and shocks.
var c k;
varexo a g;
parameters alpha beta delta;
alpha = 0.33; beta = 0.96; delta = 0.1;

model;
  1 / c = beta / c(+1) * (alpha * a(+1) * k^(alpha - 1) + 1 - delta) + 0.01 * (c(+2) - c);
  k = a * k(-1)^alpha - c - 0.5 * (g + g(-2)) + (1 - delta) * (0.9 * k(-1) + 0.1 * k(-2));
end;

initval; a = 1; g = 0.1; k = 2; c = 1; end;
check;
endval; g = 0.3; k = 3; end;
steady(tolf=1e-13);
news = [1.1 1.2];
shocks; var a; periods 2, 4:5; values 0.9 (news); end;
perfect_foresight_setup(periods=30);
perfect_foresight_solver(tolf=1e-12, tolx=1e-12);
