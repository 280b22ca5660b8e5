%YAML 1.2
---
title: "A \"study\" \u00e9"
format: 1
model: {file: commands.mod, parameters: {rho: 0.9, stderr e: 1e-2, "corr e, u": 0.1}, defines: {n: [1, 2]}}
data:
  file: q.csv # quarterly
  sample: [1990Q2, 1999Q4]
  series:
    x: >-
      demean(diff(x))
solver: &solver {name: klein}
filter: {name: kalman, presample: !!int 4}
seed: 7
tasks:
  - steady:
  - irf: &short {horizon: 4}
  - irf: {<<: *short, id: 'again'}
  - simulate: {shocks: {e: [1, 0]}, initial: {x: 1}}
  - estimate: {estimator: bayesian, sampler: {name: rwmh, draws: 1_000, chains: 2}}
compare:
  solver: [*solver, {name: perturbation, order: 2}]
  tasks.irf.horizon: [1, 2]
