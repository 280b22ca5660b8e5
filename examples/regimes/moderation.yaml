# Calm and volatile regimes in US growth, by Gibbs sampling. The prior expects a regime to last ten quarters.
model:
  name: markov-switching
  ar: 1
  switching: [variance]
  dirichlet: [[9, 1], [1, 9]]
  priors:
    const: {shape: normal, mean: 0.5, sd: 1}
    ar: {shape: normal, mean: 0, sd: 0.5}
    variance: {shape: inverse-gamma, mean: 0.7, sd: 1}
data: {file: ../data/us_macro.csv, sample: [1959Q2, 2009Q3], series: {growth: 100 * diff(log(realgdp))}}
tasks:
  - estimate: {estimator: bayesian, sampler: regime-gibbs}
  - regimes
