// A New Keynesian model whose shocks are white noise. Nothing is then expected to last, so the discount factor drops
// out of the solution. The slope of the Phillips curve is a product, of which only the whole can be learnt.
var gap inflation rate;
varexo e_demand e_supply e_policy;
parameters beta sigma flexibility elasticity phi;
beta = 0.99;
sigma = 1.5;
flexibility = 0.08;
elasticity = 2;
phi = 1.5;

model(linear);
  [name='IS curve']       gap = gap(+1) - (rate - inflation(+1)) / sigma + e_demand;
  [name='Phillips curve'] inflation = beta * inflation(+1) + flexibility * elasticity * gap + e_supply;
  [name='policy rule']    rate = phi * inflation + e_policy;
end;

shocks;
  var e_demand; stderr 0.5;
  var e_supply; stderr 0.2;
  var e_policy; stderr 0.25;
end;

varobs gap inflation rate;
