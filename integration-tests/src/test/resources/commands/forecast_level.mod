// conf_sig stays in force. The band of period 1 is the Normal quantile of 0.75.
// gives forecast upper paths y 0 = 0.674489750196
// gives forecast-2 upper paths y 0 = 0.674489750196
var y; varexo e; parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
stoch_simul(irf=0);
forecast(periods=2, conf_sig=0.5);
forecast;
