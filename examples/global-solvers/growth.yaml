# Stochastic growth in both forms: the equations of the .mod file, and a dynamic programme beside them.
# Every solver applies; try --set solver=egm or --set solver=chebyshev.
title: Optimal growth by value function iteration
model:
  file: ../optimal-growth/optimal-growth.mod
  programme:
    states: [k]
    choices: [c]
    reward: c^(1 - phi) / (1 - phi)
    transition:
      k: a * k(-1)^alpha - c + (1 - delta) * k(-1)
    discount: beta
    monotone: true
    concave: true
solver: {name: vfi, bounds: {k: [2.5, 4.5]}}
tasks:
  - accuracy
  - simulate: {initial: {k: 2.65}, shocks: {e: [0]}, periods: 40, variables: [k, c, i]}
