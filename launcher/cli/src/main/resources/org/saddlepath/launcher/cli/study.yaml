# yaml-language-server: $schema=study.schema.json
# 'saddlepath methods' lists every solver, filter and task; 'saddlepath methods irf' shows the options of one.
format: 1
model: model.mod
solver: klein
seed: 1

tasks:
  - steady
  - irf: {horizon: 12}
  - moments

# To estimate the model, name your data here and put '- estimate: {estimator: bayesian}' first among the tasks.
# data:
#   file: data.csv
#   sample: [1985Q1, 2007Q4]
#   series:
#     inflation: demean(100 * diff(log(prices)))
#     rate: demean(interest / 4)

# To run the tasks for every combination of some settings, and see them side by side:
# compare:
#   solver: [klein, cyclic-reduction]
#   model.parameters.phi: [1.5, 3]
