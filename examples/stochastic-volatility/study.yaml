# The Great Moderation: the hidden volatility of US output growth, by maximum likelihood.
title: Stochastic volatility of US GDP growth
data:
  file: ../data/us_macro.csv
  sample: [1959Q2, 2009Q3]
  series: {growth: 100 * diff(log(realgdp))}
model: stochastic-volatility
filter: eis
tasks:
  - estimate: {estimator: ml}
  - smooth: {variables: [volatility]}
  - likelihood-slice
