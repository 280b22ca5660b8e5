# Four estimators on the same artificial data: how precise are they, and do their intervals and J tests hold?
#   ./saddlepath run examples/compare-estimators/study.yaml
# docs/moments.md has the figures for --set monte-carlo.replications=500 --set seed=20261221.
title: GMM, SMM, indirect inference and maximum likelihood on a real business cycle model
model: rbc.mod
seed: 1
monte-carlo: {replications: 20, periods: 5000, level: 0.95}
tasks:
  - estimate
compare:
  tasks.estimate.estimator:
    # Moments of growth rates are nearly uncorrelated over time, so their covariance is estimated well. In so long a
    # sample the asymptotic errors hold; ../short-samples shows where they do not.
    - {name: gmm, filter: diff, inference: asymptotic}
    - {name: smm, filter: diff, simulations: 3, inference: asymptotic}
    # The mean of a growth rate says nothing here, so the VAR has no constant.
    - {name: indirect-inference, filter: diff, simulations: 3, inference: asymptotic, auxiliary: {name: var, trend: none}}
    - {name: ml, optimizer: bfgs}
