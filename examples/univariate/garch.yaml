# The volatility of US growth, with fat-tailed errors.
model: {name: garch, distribution: t}
data: {file: ../data/us_macro.csv, sample: [1959Q2, 2009Q3], series: {growth: 100 * diff(log(realgdp))}}
tasks:
  - estimate: {estimator: {name: ml, errors: sandwich}}
  - smooth: {variables: [volatility]}
  - forecast: {horizon: 8}
