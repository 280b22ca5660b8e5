# Changes in the Treasury bill rate as a mixture of two Normals, by EM.
model: {name: mixture, regimes: 2}
data: {file: ../data/us_macro.csv, sample: [1959Q2, 2009Q3], series: {change: diff(tbilrate)}}
tasks:
  - estimate: {estimator: em}
  - regimes
