# Every nonlinear filter on an RBC model with tight measurement errors: how far is each from a long EIS run, and how
# long do its five replications take?
title: Filters on the RBC model
model: rbc.mod
data: ../data/rbc_simulated.csv
solver: chebyshev
tasks:
  - likelihood: {replications: 5}
compare:
  filter:
    - {name: eis, draws: 2000}
    - eis
    - extended
    - unscented
    - {name: bootstrap, particles: 10000}
    - {name: bootstrap, particles: 60000}
    - {name: conditional, particles: 5000}
    - {name: auxiliary, particles: 5000}
  reference: 1
  show: [likelihood.loglik, likelihood.nse]
  distance: [likelihood.replications]   # the largest error of the five
