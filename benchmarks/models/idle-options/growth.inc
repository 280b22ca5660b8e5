// A growth model in percent, for the files of this folder.
var c k a y; varexo e; parameters alpha beta delta rho;
alpha = 0.3; beta = 0.96; delta = 0.1; rho = 0.8;
model@{options};
1/c = beta/c(+1)*(alpha*exp(a(+1)/100)*k^(alpha - 1) + 1 - delta);
k = exp(a/100)*k(-1)^alpha + (1 - delta)*k(-1) - c;
a = rho*a(-1) + e;
y = 5 + 100*log(c/c(-1));
end;
initval; k = 3; c = 1; y = 5; end;
