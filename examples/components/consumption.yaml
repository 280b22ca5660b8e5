# Has the response of consumption to income changed? Stability tests, then drifting coefficients.
model: {name: tvp-regression, series: consumption}
data:
  file: ../data/us_macro.csv
  sample: [1959Q2, 2009Q3]
  series: {consumption: 100 * diff(log(realcons)), income: 100 * diff(log(realdpi))}
tasks:
  - recursive-ls: {series: consumption}
  - estimate: {estimator: ml}
  - smooth
