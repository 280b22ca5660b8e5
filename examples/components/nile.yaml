# The level of the Nile as a random walk plus noise. The smoothed level drops around 1899.
model: local-level
data: ../data/nile.csv
tasks:
  - estimate: {estimator: ml}
  - smooth
  - forecast: {horizon: 5}
