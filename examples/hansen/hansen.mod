// Hansen's real business cycle model with indivisible labour and trend growth, at the maximum-likelihood estimates of
// P. Ireland, "A Method for Taking Models to the Data" (2004). Utility is log(c) - gamma * h. Quantities other than
// hours are relative to the trend eta^t. The period is a quarter.

var y (long_name='output') c (long_name='consumption') i (long_name='investment') h (long_name='hours')
    k (long_name='capital at the end of the period') a (long_name='productivity');
varexo e;

parameters beta delta gamma theta eta a_bar rho;
beta  = 0.99;
delta = 0.025;
gamma = 0.0045;  // disutility of an hour
theta = 0.2292;  // capital's share
eta   = 1.0051;  // gross trend growth
a_bar = 5.1847;
rho   = 0.9987;

model;
  [name='production']     y = a * k(-1)^theta * h^(1 - theta);
  [name='resources']      y = c + i;
  [name='capital']        eta * k = (1 - delta) * k(-1) + i;
  [name='labour supply']  gamma * c * h = (1 - theta) * y;
  [name='Euler equation'] eta / c = beta / c(+1) * (theta * y(+1) / k + 1 - delta);
  [name='productivity']   log(a / a_bar) = rho * log(a(-1) / a_bar) + e;
end;

steady_state_model;
  k_y = theta / (eta / beta - 1 + delta);
  i_y = (eta - 1 + delta) * k_y;
  a = a_bar;
  h = (1 - theta) / (gamma * (1 - i_y));
  y = (a * k_y^theta)^(1 / (1 - theta)) * h;
  k = k_y * y;
  i = i_y * y;
  c = y - i;
end;

shocks;
  var e; stderr 0.0056;
end;
