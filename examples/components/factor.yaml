# A coincident index: one factor behind four measures of activity.
model: {name: dynamic-factor, ar: 2}
data:
  file: ../data/us_macro.csv
  sample: [1959Q2, 2009Q3]
  series:
    consumption: 100 * diff(log(realcons))
    investment: 100 * diff(log(realinv))
    income: 100 * diff(log(realdpi))
    unemployment: diff(unemp)
tasks:
  - estimate: {estimator: ml}
  - smooth
  - irf: {horizon: 8, shocks: [e_factor]}
