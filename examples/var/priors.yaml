# Three priors for the same VAR, side by side: marginal likelihoods, and forecasts with predictive bands.
model: {name: var, lags: 4}
data:
  file: ../data/us_macro.csv
  sample: [1960Q1, 2007Q4]
  series:
    output: 100 * log(realgdp)
    prices: 100 * log(cpi)
    rate: tbilrate
tasks:
  - estimate
  - forecast: {horizon: 8}
compare:
  tasks.estimate.estimator:
    - {name: minnesota}
    - {name: normal-inverse-wishart, tightness: auto}
    - {name: normal-inverse-wishart, tightness: auto, sum_of_coefficients: 1, single_unit_root: 1}
  show: [forecast.paths.rate.7]
  odds: best
  timing: once
