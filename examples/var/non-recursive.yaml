# A u = B e by maximum likelihood. Unemployment does not react to inflation within the quarter, which can be tested.
model:
  name: var
  lags: 4
  shocks: [prices, jobs, policy]
  identification:
    A: [[1, 0, 0], [0, 1, 0], [free, free, 1]]
    B: [[free, 0, 0], [0, free, 0], [0, 0, free]]
data:
  file: ../data/us_macro.csv
  sample: [1959Q2, 2009Q3]
  series: {inflation: infl, unemployment: unemp, rate: tbilrate}
tasks:
  - estimate: {estimator: ols}
  - irf: {horizon: 20}
