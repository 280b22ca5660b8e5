# Every sampler on Ireland's New Keynesian model, ranked by the effective draws a second of the worst parameter.
# They should agree on the posterior means and on the marginal likelihood. The posterior has a thin tail that is seldom
# visited, so the ranks of runs this short change with the seed.
model: ../new-keynesian/ireland.mod
data:
  file: ../data/us_macro.csv
  sample: [1980Q1, 2007Q4]
  series: # percent a quarter
    dy: demean(100 * diff(log(realgdp / pop)))
    inflation: demean(100 * diff(log(cpi)))
    rate: demean(tbilrate / 4)
tasks:
  - estimate: {estimator: bayesian}
compare:
  tasks.estimate.sampler:
    - {name: pcn, draws: 15000}
    - {name: rwmh, draws: 15000}
    - {name: independence, draws: 15000}
    - {name: blocked, draws: 20000}
    - {name: gibbs, draws: 300}
    - {name: importance, draws: 15000}
    - {name: eis, draws: 15000}
    - {name: smc, particles: 1000}
  show: [estimate.parameters.rho_pi.mean, estimate.marginal.mueller]
