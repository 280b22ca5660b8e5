// The price of a share in an endowment economy, after DeJong and Dave, Structural Macroeconometrics, 2nd edition,
// chapter 3. Households consume dividends d and other income q. The period is a year.
//
//   preferences = "crra", "habit" (habit and durability) or "self-control" (temptation to sell the share)
//   assets = 1, or 2 to add a riskless bond

@#ifndef preferences
  @#define preferences = "crra"
@#endif
@#ifndef assets
  @#define assets = 1
@#endif

var p (long_name='share price') d (long_name='dividend') q (long_name='other income') c (long_name='consumption')
    spend (long_name='marginal utility of spending') hold (long_name='marginal value of wealth');
varexo e_d e_q;

parameters beta gamma eta rho_d rho_q;
beta  = 0.96;
gamma = 2;    // risk aversion
eta   = 10;   // other income, relative to dividends
rho_d = 0.9;
rho_q = 0.9;

@#if preferences == "habit"
  // Utility comes from services = durable - alpha * habit. The two shadow values sum the effects of today's
  // consumption on all later services, so no lag is cut off. The three values are illustrative.
  var services durable habit durable_value habit_value;
  parameters alpha delta theta;
  alpha = 0.5;  // strength of habit
  delta = 0.3;  // durability
  theta = 0.6;  // persistence of habit
@#endif
@#if preferences == "self-control"
  // Temptation utility is lambda * c^phi / phi.
  parameters lambda phi;
  lambda = 0.01;
  phi    = 0.4;
@#endif
@#if assets == 2
  var r_f (long_name='gross return on the bond, known in advance') r_e (long_name='gross return on the share');
@#endif

model;
  [name='share price'] p * spend = beta * hold(+1) * (d(+1) + p(+1));
  c = d + q;
  log(d) = rho_d * log(d(-1)) + e_d;
  log(q / eta) = rho_q * log(q(-1) / eta) + e_q;

  @#if preferences == "crra"
    spend = c^(-gamma);
    hold = spend;
  @#endif
  @#if preferences == "habit"
    services = durable - alpha * habit;
    durable = c + delta * durable(-1);
    habit = theta * habit(-1) + (1 - theta) * durable(-1);
    habit_value = -alpha * services^(-gamma) + beta * theta * habit_value(+1);
    durable_value = services^(-gamma) + beta * (delta * durable_value(+1) + (1 - theta) * habit_value(+1));
    spend = durable_value;
    hold = spend;
  @#endif
  @#if preferences == "self-control"
    spend = c^(-gamma) + lambda * c^(phi - 1);
    hold = spend - lambda * (c + p)^(phi - 1);
  @#endif

  @#if assets == 2
    [name='bond price'] spend = beta * r_f * hold(+1);
    r_e = (p + d) / p(-1);
  @#endif
end;

initval;
  d = 1;
  q = eta;
  c = 1 + eta;
  p = beta / (1 - beta);
  spend = c^(-gamma);
  hold = spend;
  @#if preferences == "habit"
    durable = c / (1 - delta);
    habit = durable;
    services = (1 - alpha) * durable;
    durable_value = spend;
  @#endif
  @#if assets == 2
    r_f = 1 / beta;
    r_e = r_f;
  @#endif
end;

shocks;
  var e_d; stderr 0.114;
  var e_q; stderr 0.096;
  corr e_d, e_q = 0.311;
end;
