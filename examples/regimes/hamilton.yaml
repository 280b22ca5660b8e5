# Hamilton's (1989) model of US growth. Regime 1, with the lower mean, dates the recessions.
title: Hamilton's recession probabilities
model: {name: markov-switching, regimes: 2, ar: 4, switching: [mean]}
data: ../data/hamilton_gnp.csv
tasks:
  - estimate: {estimator: ml}
  - regimes
  - forecast: {horizon: 8}
