# Ireland's hybrid model by maximum likelihood, with its trend estimated, and how much technology explains.
# The data are simulated at the estimates of the paper; its US data are in the replication files of Peter Ireland.
# Add --set model.defines.diagonal=1 for independent residuals.
model: hybrid.mod
data:
  file: simulated.csv
  series: {ly: log(output), lc: log(consumption), lh: log(hours)}
tasks:
  - estimate: {estimator: ml, optimizer: bfgs}
  - variance-decomposition: {variables: [ly, lc, lh], horizons: [1, 4, 8, 20]}
  - derived:
      values:
        annual_growth: 100 * (eta^4 - 1)
        investment_share: exp(i - y)
        output_residual_sd: abs(l11)
  - innovations
