# Every solver on the stochastic growth model: how accurate is it, and how long does it take?
title: Solvers on the growth model
model:
  file: ../optimal-growth/optimal-growth.mod
  parameters: {stderr e: 0.02}
  programme:
    states: [k]
    choices: [c]
    reward: c^(1 - phi) / (1 - phi)
    transition:
      k: a * k(-1)^alpha - c + (1 - delta) * k(-1)
    discount: beta
    monotone: true
    concave: true
tasks:
  - accuracy: {periods: 500, burn_in: 50, points: 100}
compare:
  solver:
    - klein
    - blanchard-kahn
    - sims
    - uhlig
    - cyclic-reduction
    - {name: perturbation, order: 2}
    - {name: perturbation, order: 3}
    - chebyshev
    - smolyak
    - finite-element
    - time-iteration
    - {name: vfi, choice: discrete}
    - vfi
    - pfi
    - egm
  reference: chebyshev
  show: [accuracy.euler.max_log10, accuracy.euler.mean_log10, accuracy.domain.max_log10]
  distance: accuracy.euler.max_log10
  accuracy: accuracy.euler.max_log10
