// A ring of 25 economies with habits and investment costs, each lifted by its neighbour's output.
// 200 variables, of which 100 are states and 125 look forward.
@#define N = 25

parameters alpha beta delta habit cost rho spill chi;
alpha = 0.33; beta = 0.99; delta = 0.025; habit = 0.6; cost = 2; rho = 0.9; spill = 0.01; chi = 1;

@#for j in 1:N
var y@{j} c@{j} x@{j} k@{j} h@{j} a@{j} q@{j} m@{j};
varexo e@{j};
@#endfor

model;
@#for j in 1:N
@#define n = mod(j, N) + 1
  y@{j} = exp(a@{j}) * k@{j}(-1)^alpha * h@{j}^(1 - alpha);
  y@{j} = c@{j} + x@{j};
  m@{j} = 1 / (c@{j} - habit * c@{j}(-1)) - beta * habit / (c@{j}(+1) - habit * c@{j});
  chi * h@{j} = m@{j} * (1 - alpha) * y@{j} / h@{j};
  k@{j} = (1 - delta) * k@{j}(-1) + x@{j} * (1 - cost / 2 * (x@{j} / x@{j}(-1) - 1)^2);
  q@{j} = beta * m@{j}(+1) / m@{j} * (alpha * y@{j}(+1) / k@{j} + (1 - delta) * q@{j}(+1));
  1 = q@{j} * (1 - cost / 2 * (x@{j} / x@{j}(-1) - 1)^2 - cost * (x@{j} / x@{j}(-1) - 1) * x@{j} / x@{j}(-1))
      + beta * m@{j}(+1) / m@{j} * q@{j}(+1) * cost * (x@{j}(+1) / x@{j} - 1) * (x@{j}(+1) / x@{j})^2;
  a@{j} = (rho - @{j} / 100) * a@{j}(-1) + spill * log(y@{n} / steady_state(y@{n})) + e@{j};
@#endfor
end;

steady_state_model;
  capital_output = alpha / (1 / beta - 1 + delta);
  consumption_share = 1 - delta * capital_output;
  hours = sqrt((1 - beta * habit) / (1 - habit) * (1 - alpha) / consumption_share / chi);
@#for j in 1:N
  h@{j} = hours;
  y@{j} = capital_output^(alpha / (1 - alpha)) * hours;
  k@{j} = capital_output * y@{j};
  x@{j} = delta * k@{j};
  c@{j} = consumption_share * y@{j};
  m@{j} = (1 - beta * habit) / (1 - habit) / c@{j};
  q@{j} = 1;
  a@{j} = 0;
@#endfor
end;

shocks;
@#for j in 1:N
  var e@{j}; stderr 0.01;
@#endfor
end;
