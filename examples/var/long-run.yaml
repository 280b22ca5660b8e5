# Blanchard and Quah's scheme: demand shocks leave the level of output unchanged in the long run.
model:
  name: var
  lags: 4
  shocks: [supply, demand]
  identification:
    zeros: {demand: {long_run: [growth]}}
    signs: {demand: {growth: positive}} # only says which way the shock points
data:
  file: ../data/us_macro.csv
  sample: [1960Q1, 2007Q4]
  series: {growth: 100 * diff(log(realgdp)), unemployment: unemp}
tasks:
  - estimate: {estimator: {name: ols, bands: bootstrap}}
  - irf: {horizon: 40, cumulative: [growth]}
  - variance-decomposition: {horizons: [1, 4, 40], draws: 500}
