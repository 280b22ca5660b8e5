# CRRA against self-control preferences: posterior odds, and estimates and responses averaged over the two models.
# simulated.csv holds 134 years from the self-control model at the book's posterior means. For the real thing, point
# `data` at the logs of annual real S&P 500 prices and dividends, from Robert Shiller's series.
model: prices-and-dividends.mod
data: simulated.csv
tasks:
  - estimate:
      # The bounds cut half of lambda's prior away. Unnormalised, that would halve the odds of self-control.
      estimator: {name: bayesian, normalize_priors: true}
      # lambda, gamma and eta trade off along a curved ridge, which a swarm covers better than two chains do.
      sampler: smc
  - irf: {horizon: 5, variables: [price]}
compare:
  model.defines.preferences: [crra, self-control]
  average: irf.responses.e_q.price
  timing: once
