# Ireland's New Keynesian model by maximum likelihood, then the tests that a referee asks for.
model: ireland.mod
data:
  file: ../data/us_macro.csv
  sample: [1959Q2, 2007Q4]
  series: # percent a quarter
    dy: demean(100 * diff(log(realgdp / pop)))
    inflation: demean(100 * diff(log(cpi)))
    rate: demean(tbilrate / 4)
tasks:
  - estimate: {estimator: {name: ml, errors: sandwich}}
  - wald-test: {restrictions: [rho_a = rho_e]}
  - lr-test: {restrictions: [rho_a = rho_e], optimizer: bfgs}
  - innovations
  - stability: {break: 1980Q1, parameters: [rho_a, stderr e_technology], optimizer: bfgs}
  - break-date: {earliest: 1975Q1, latest: 1990Q1, optimizer: bfgs}
  - recession-logit:
      recessions: # from the quarter after each NBER peak to the trough
        - [1960Q3, 1961Q1]
        - [1970Q1, 1970Q4]
        - [1974Q1, 1975Q1]
        - [1980Q2, 1980Q3]
        - [1981Q4, 1982Q4]
        - [1990Q4, 1991Q1]
        - [2001Q2, 2001Q4]
