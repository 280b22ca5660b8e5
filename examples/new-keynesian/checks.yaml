# The model before and after the data: predictive checks, identification, a rival, and the choice of a policy rule.
model: ireland.mod
data:
  file: ../data/us_macro.csv
  sample: [1980Q1, 2007Q4]
  series: # percent a quarter
    dy: demean(100 * diff(log(realgdp / pop)))
    inflation: demean(100 * diff(log(cpi)))
    rate: demean(tbilrate / 4)
tasks:
  - predictive-check: {id: prior, from: prior, moments: [std(dy), std(inflation), autocorr(inflation), std(rate)]}
  - estimate: {estimator: bayesian, sampler: {name: rwmh, draws: 20000, chains: 2}}
  - predictive-check: {id: posterior}
  - identification
  - moment-overlap:
      moments: [std(dy), autocorr(dy), std(inflation)]
      weights: [1, 1, 4]
      rivals:
        flat: {model: {file: ireland.mod, parameters: {psi: 0.02}}, estimator: {name: bayesian, sampler: none}}
  - policy-loss:
      loss: var(inflation) + 0.25 * var(gap) + 0.25 * var(rate)
      grid: {rho_pi: [0.25, 0.5, 1, 2], rho_g: [0, 0.3]}
      draws: 500
