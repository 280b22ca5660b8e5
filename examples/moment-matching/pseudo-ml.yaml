# Consumption growth with a response to income growth that varies at random.
#   ./saddlepath run examples/moment-matching/pseudo-ml.yaml
data:
  file: ../data/us_macro.csv
  series:
    dc: 100 * diff(log(realcons))
    dy: 100 * diff(log(realdpi))
model:
  name: stochastic-equations
  parameters: {a: 0.5, b: 0.3, spread: 0.3, noise: 0.5}
  bounds: {spread: [0, 3], noise: [0, 5]}
  shocks: [v, w]
  equations:
    dc: a + b * exp(spread * v) * dy + noise * w
tasks:
  - estimate: {estimator: simulated-pseudo-ml}
