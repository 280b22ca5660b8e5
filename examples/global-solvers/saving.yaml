# An impatient household with risky income saves as a precaution, and cannot borrow beyond a limit.
title: Consumption and saving under a borrowing limit
model:
  name: programme
  parameters: {beta: 0.95, r: 0.03, gamma: 2, rho: 0.8, limit: 0}
  shocks: {e: 0.15}
  exogenous:
    z: rho * z(-1) + e
  states: [a]
  choices: [c]
  definitions:
    income: exp(z)
  reward: c^(1 - gamma) / (1 - gamma)
  transition:
    a: (1 + r) * a(-1) + income - c
  constraints:
    mu: a >= -limit
  discount: beta
  monotone: true
  concave: true
  initial: {a: 0, c: 1}
solver: {name: egm, bounds: {a: [0, 16]}, curvature: 2, points: {a: 200, z: 21}}
tasks:
  - simulate: {periods: 200}
  - accuracy
