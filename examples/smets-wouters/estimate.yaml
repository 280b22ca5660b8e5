# The Smets-Wouters posterior on 160 simulated quarters. README.md says where the real data are.
model: smets-wouters.mod
data: simulated.csv
seed: 1
tasks:
  - estimate: {estimator: bayesian, sampler: {name: pcn, draws: 200000, chains: 2}}
  - irf: {horizon: 20, shocks: [e_policy, e_tfp], variables: [y, l, infl, r]}
