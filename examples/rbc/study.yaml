# Business-cycle statistics of the RBC model, in logs: raw, and after the Hodrick-Prescott filter.
model: {file: rbc.mod, loglinear: true}
tasks:
  - steady
  - policy
  - moments: {variables: [y, c, i, n]}
  - moments: {id: cycle, variables: [y, c, i, n], hp: 1600}
  - irf: {horizon: 20, variables: [y, c, i, n, k]}
