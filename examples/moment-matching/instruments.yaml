# Does consumption follow predictable income? Campbell and Mankiw's regression, with lagged growth as instruments.
#   ./saddlepath run examples/moment-matching/instruments.yaml
data:
  file: ../data/us_macro.csv
  series:
    dc: 100 * diff(log(realcons))
    dy: 100 * diff(log(realdpi))
model:
  name: moment-conditions
  parameters: {a: 0, b: 0}
  residuals: [dc - a - b * dy]
  instruments: [1, dc(-2), dc(-3), dc(-4), dy(-2), dy(-3), dy(-4)]
tasks:
  - estimate:
      estimator: {name: gmm, hac_lags: 4, restrictions: [b = 0], break: unknown}
