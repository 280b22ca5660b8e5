# A monetary tightening raises the rate and lowers inflation for a year. Its effect on unemployment is left open.
model:
  name: var
  lags: 4
  identification:
    signs: {policy: {rate: positive, inflation: negative}}
    periods: 4
data:
  file: ../data/us_macro.csv
  sample: [1960Q1, 2007Q4]
  series: {inflation: infl, unemployment: unemp, rate: tbilrate}
tasks:
  - estimate: {estimator: jeffreys}
  - irf: {horizon: 20, shocks: [policy], level: 0.68}
