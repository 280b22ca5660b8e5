# The consumption Euler equation for Treasury bills, under each way of weighting its conditions.
#   ./saddlepath run examples/moment-matching/euler.yaml
data:
  file: ../data/us_macro.csv
  series:
    growth: (realcons / pop) / (realcons(-1) / pop(-1))
    bills: (1 + tbilrate(-1) / 400) * cpi(-1) / cpi
model:
  name: moment-conditions
  parameters: {beta: 0.99, gamma: 1}
  residuals: [beta * growth(+1)^(-gamma) * bills(+1) - 1]
  instruments: [1, growth, bills, growth(-1), bills(-1)]
tasks:
  - estimate: {estimator: gmm}
compare:
  tasks.estimate.estimator.weighting: [one-step, two-step, iterated, cue]
  show: [estimate.parameters.*.estimate, estimate.j.statistic]
  timing: once
