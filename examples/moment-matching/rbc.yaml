# The productivity process of a real business cycle model, from US data by three estimators.
#   ./saddlepath run examples/moment-matching/rbc.yaml
model: {file: ../business-cycle/rbc.mod, parameters: {rho: 0.9}}
data:
  file: ../data/us_macro.csv
  series:
    output: detrend(100 * log(realgdp / pop))
    consumption: detrend(100 * log(realcons / pop))
    investment: detrend(100 * log(realinv / pop))
tasks:
  - estimate:
      id: gmm
      estimator: &moments
        name: gmm
        parameters: {rho: [0, 0.9999], stderr e: [0, 0.1]}
        filter: hp
        weighting: one-step      # the model is far from true, and efficient weights would chase its faults
        moments: [std(output), std(consumption), std(investment), autocorr(output)]
  - estimate:
      id: smm
      estimator: {<<: *moments, name: smm}
  - estimate:
      id: responses
      estimator:
        name: irf-matching
        parameters: {rho: [0, 0.9999], stderr e: [0, 0.1]}
        auxiliary: {name: var, variables: [output, investment], lags: 4}
        horizon: 16
