# What risk does to a New Keynesian economy: where it rests, its means, and its response to a large rise in rates.
model: new-keynesian.mod
solver: {name: perturbation, order: 3, pruning: true}
tasks:
  - steady: {stochastic: true, variables: [y, c, k, pi, rr, v]}
  - moments: {variables: [y, c, k, pi, rr, v], lags: 2}
  - irf: {shocks: [e_r], size: 4, start: ergodic, horizon: 12, variables: [y, c, inv, pi]}
