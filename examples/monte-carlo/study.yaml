# How well do maximum likelihood and the posterior mode recover a small model, in short and long samples?
title: Maximum likelihood against the posterior mode
model: model.mod
seed: 1
monte-carlo:
  replications: 200
tasks:
  - estimate
compare:
  monte-carlo.periods: [40, 160]
  tasks.estimate:
    - {estimator: ml}
    - {estimator: bayesian, sampler: none}
