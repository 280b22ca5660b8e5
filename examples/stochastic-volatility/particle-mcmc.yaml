# The same data under a model written as formulas, which adds a lag of growth, by particle Metropolis-Hastings.
title: An autoregression with stochastic volatility, by particle Metropolis-Hastings
data:
  file: ../data/us_macro.csv
  sample: [1959Q3, 2009Q3]
  series:
    growth: 100 * diff(log(realgdp))
    last: 100 * log(realgdp(-1) / realgdp(-2))
model:
  name: nonlinear-state-space
  transition:
    s: phi * s(-1) + sigma * v
    volatility: beta * exp(s / 2)
  measurement:
    growth: c + rho * last + volatility * u
  shocks: [v]
  errors: [u]
  regressors: [last]
  parameters: {c: 0.5, rho: 0.3, beta: 0.7, phi: 0.9, sigma: 0.3}
  priors:
    c: {shape: normal, mean: 0.5, sd: 0.5}
    rho: {shape: normal, mean: 0.3, sd: 0.3}
    beta: {shape: gamma, mean: 0.8, sd: 0.3}
    phi: {shape: beta, mean: 0.9, sd: 0.05}
    sigma: {shape: gamma, mean: 0.3, sd: 0.15}
filter: {name: bootstrap, particles: 200}
tasks:
  - estimate: {estimator: bayesian, sampler: {name: pcn, draws: 1500, chains: 2}}
