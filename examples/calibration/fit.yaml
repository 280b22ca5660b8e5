# Calibrate the productivity process to US output, then measure the fit in three ways.
#   ./saddlepath run examples/calibration/fit.yaml
model: rbc.mod
data:
  file: ../data/us_macro.csv
  series:
    output: 100 * log(realgdp / pop)
    consumption: 100 * log(realcons / pop)
    investment: 100 * log(realinv / pop)
tasks:
  - estimate:
      estimator:
        name: calibration
        filter: hp
        parameters: [rho, stderr e]
        targets: {std(output): data, std(investment) / std(output): data}
  - watson-fit: {filter: hp}
  - canova-fit: &fit
      filter: hp
      draws: 500
      moments:
        - std(output)
        - std(consumption) / std(output)
        - std(investment) / std(output)
        - autocorr(output)
        - corr(output, consumption)
        - corr(output, investment)
  - diw-fit: *fit
