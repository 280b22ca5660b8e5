# A monetary VAR on US data: lag choice, Granger tests, and a recursive policy shock with Kilian's bands.
model: {name: var, lags: 4, shocks: [prices, jobs, policy]}
data:
  file: ../data/us_macro.csv
  sample: [1960Q1, 2007Q4]
  series: {inflation: infl, unemployment: unemp, rate: tbilrate}
tasks:
  - lag-selection
  - estimate: {estimator: {name: ols, bands: kilian, replications: 2000}}
  - granger
  - irf: {horizon: 24, shocks: [policy]}
  - variance-decomposition: {horizons: [4, 12], draws: 500}
  - shock-decomposition: {variables: [unemployment], draws: 200}
  - forecast: {horizon: 8, draws: 500}
