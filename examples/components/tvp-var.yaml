# Inflation and growth, with coefficients that drift.
model: {name: tvp-var, lags: 1}
data: {file: ../data/us_macro.csv, sample: [1960Q1, 2007Q4], series: {inflation: infl, growth: 400 * diff(log(realgdp))}}
tasks:
  - estimate: {estimator: ml}
  - tvp-irf: {dates: [1975Q1, 1985Q1, 2005Q1], horizon: 12}
  - forecast: {horizon: 4}
