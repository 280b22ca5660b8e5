# Balanced growth makes consumption and investment stationary relative to output. First the tests of cointegration,
# then a VECM with those two relations imposed, which the estimate tests against free ones.
model: {name: vecm, lags: 3, beta: [[-1, -1], [1, 0], [0, 1]]}
data:
  file: ../data/us_macro.csv
  series:
    output: 100 * log(realgdp)
    consumption: 100 * log(realcons)
    investment: 100 * log(realinv)
tasks:
  - cointegration: {id: engle-granger, test: engle-granger, series: [consumption, output], lags: 4}
  - cointegration: {id: johansen, test: johansen, lags: 3}
  - estimate: {estimator: {name: ols, bands: bootstrap, replications: 1000}}
  - irf: {horizon: 40}
  - forecast: {horizon: 8}
