# The same decision rule from each of the five linear solvers.
model: {file: rbc.mod, loglinear: true}
tasks:
  - policy: {variables: [y, c, k]}
compare:
  solver: [klein, cyclic-reduction, blanchard-kahn, sims, uhlig]
