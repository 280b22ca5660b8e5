# Which shocks drive growth, inflation and the interest rate, and could a VAR in those three recover them?
model: {file: monopolistic-competition.mod, loglinear: true}
tasks:
  - roots
  - irf: {horizon: 16, variables: [g, pi, r, o]}
  - variance-decomposition: {variables: [g, pi, r, o], horizons: [1, 4, 20], bands: [[6, 32]]}
  - invertibility: {lags: 2}
