# The data pooled with samples simulated from Ireland's model, each at a draw from its prior. That prior is
# wide, so expect a warning that the simulated marginal likelihood is rough; the forecasts do not use it.
model: {name: var, lags: 4}
data:
  file: ../data/us_macro.csv
  sample: [1979Q1, 2007Q4]
  series: # percent a quarter
    dy: demean(100 * diff(log(realgdp / pop)))
    inflation: demean(100 * diff(log(cpi)))
    rate: demean(tbilrate / 4)
tasks:
  - estimate: {estimator: {name: dsge-pooled, model: ../new-keynesian/ireland.mod, lambda: 0.5, draws: 10000}}
  - forecast: {horizon: 8}
