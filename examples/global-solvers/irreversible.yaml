# A constraint that binds in recessions: as min() in the equations, and as an inequality in the programme.
# Try --set solver=time-iteration, chebyshev, pfi or egm.
title: Irreversible investment
model:
  file: irreversible.mod
  programme:
    states: [k]
    choices: [i]
    definitions:
      c: exp(z) * k(-1)^alpha - i
    reward: c^(1 - phi) / (1 - phi)
    transition:
      k: i + (1 - delta) * k(-1)
    constraints:
      mu: i >= floor
    discount: beta
    monotone: true
    concave: true
solver: finite-element
tasks:
  - accuracy
  - simulate: {shocks: {e: [-0.04]}, periods: 30, variables: [i, c, mu]}
