# Ireland's New Keynesian model as the prior of a VAR. The model's parameters are estimated for each weight lambda,
# and the marginal likelihood says how much of the model the data will bear. The shocks are the model's.
model: {name: var, lags: 4, identification: dsge, shocks: [e_demand, e_markup, e_policy]}
data:
  file: ../data/us_macro.csv
  sample: [1979Q1, 2007Q4]
  series: # percent a quarter
    dy: demean(100 * diff(log(realgdp / pop)))
    inflation: demean(100 * diff(log(cpi)))
    rate: demean(tbilrate / 4)
tasks:
  - estimate:
      estimator:
        name: dsge-var
        model: ../new-keynesian/ireland.mod
        lambda: [0.2, 0.35, 0.5, 0.75, 1, 2, 5]
        estimator: {name: bayesian, sampler: none, optimizer: bfgs}
  - irf: {horizon: 12, shocks: [e_policy]}
  - forecast: {horizon: 8}
