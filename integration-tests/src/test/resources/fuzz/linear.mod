var p x; varexo e; parameters beta kappa;
beta = 0.99; kappa = sqrt(beta) / 10;
model(linear); p = beta * p(+1) + kappa * x + e(-1); x = -1.5 * p + 0.1 * x(-3); end;
shocks; var e = 1; end;
