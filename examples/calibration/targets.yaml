# Capital's share and the weight of consumption from long-run averages, as in table 11.3 of DeJong and Dave.
#   ./saddlepath run examples/calibration/targets.yaml
model: {file: ../rbc/rbc.mod, parameters: {beta: 0.9900990099}}   # a discount rate of 1% a quarter
tasks:
  - estimate:
      estimator:
        name: calibration
        parameters: {alpha: [0, 1], weight: [0, 1]}
        targets: {i / y: 0.175, n: 1/3}
compare:
  model.parameters.delta: [0.01, 0.015, 0.02, 0.025, 0.03, 0.035, 0.04]
  show: [estimate.parameters.*.estimate]
  timing: once
