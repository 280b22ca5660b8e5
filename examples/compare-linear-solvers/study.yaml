# Five first-order solvers on the Smets-Wouters model: do they agree, and which is fastest?
title: First-order solvers on the Smets-Wouters model
model: ../smets-wouters/smets-wouters.mod
tasks:
  - irf: {horizon: 20, shocks: [e_policy], variables: [y, c, i, infl, r, l]}
compare:
  solver: [klein, blanchard-kahn, sims, uhlig, cyclic-reduction]
  reference: klein
