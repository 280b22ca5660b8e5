# Ireland's New Keynesian model on US data: the posterior, then responses with posterior bands.
model: ireland.mod
data:
  file: ../data/us_macro.csv
  sample: [1980Q1, 2007Q4]
  series: # percent a quarter
    dy: demean(100 * diff(log(realgdp / pop)))
    inflation: demean(100 * diff(log(cpi)))
    rate: demean(tbilrate / 4)
seed: 1
tasks:
  - estimate: {estimator: bayesian, sampler: {name: rwmh, draws: 100000, chains: 2}}
  - irf: {horizon: 12, variables: [dy, inflation, rate, gap]}
