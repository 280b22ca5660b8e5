# The model against a VAR, out of sample: both are estimated again every year, and forecast every quarter.
# The constants are round numbers, since demeaning would use data from after each forecast.
model: ireland.mod
data:
  file: ../data/us_macro.csv
  sample: [1983Q1, 2007Q4]
  series: # percent a quarter
    dy: 100 * diff(log(realgdp / pop)) - 0.5
    inflation: 100 * diff(log(cpi)) - 0.75
    rate: tbilrate / 4 - 1.25
tasks:
  - forecast-evaluation:
      start: 1998Q1
      every: 4
      estimator: {name: ml, penalty: true}
      rival: {model: {name: var, lags: 2}, estimator: ols}
