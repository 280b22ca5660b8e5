# Are US output and consumption stationary around a trend? Four tests of the levels.
data:
  file: ../data/us_macro.csv
  series: {output: 100 * log(realgdp), consumption: 100 * log(realcons)}
tasks:
  - unit-root: {id: adf, test: adf, trend: linear, max_lags: 12, select: aic}
  - unit-root: {id: phillips-perron, test: phillips-perron, trend: linear}
  - unit-root: {id: kpss, test: kpss, trend: linear}
  - unit-root: {id: variance-ratio, test: variance-ratio, horizons: [4, 16, 40]}
