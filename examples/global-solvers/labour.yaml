# Growth with a choice of hours, written only as a dynamic programme. Its first-order conditions are derived from it.
title: Growth with labour by policy iteration
model:
  name: programme
  parameters: {alpha: 0.33, beta: 0.975, phi: 2, w: 0.5, delta: 0.06, rho: 0.9}
  shocks: {e: 0.01}
  exogenous:
    z: rho * z(-1) + e
  states: [k]
  choices: [c, n]
  definitions:
    y: exp(z) * k(-1)^alpha * n^(1 - alpha)
  reward: (c^w * (1 - n)^(1 - w))^(1 - phi) / (1 - phi)
  transition:
    k: y - c + (1 - delta) * k(-1)
  constraints: [c > 0, 0 < n < 1]
  discount: beta
  monotone: true
  concave: true
  initial: {k: 3}
solver: pfi
tasks:
  - steady
  - accuracy
  - irf: {horizon: 30}
