# US inflation: which orders the criteria prefer, then an ARMA(1, 1), its roots and its forecasts.
model: {name: arma, ar: 1, ma: 1}
data: {file: ../data/us_macro.csv, sample: [1959Q2, 2009Q3], series: {inflation: infl}}
tasks:
  - arma-order
  - estimate: {estimator: ml}
  - arma-structure
  - forecast: {horizon: 8}
  - spectrum
