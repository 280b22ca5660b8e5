# How volatile is the share price, relative to dividends, under each kind of preferences?
model: asset-pricing.mod
tasks:
  - moments: {variables: [p, d], lags: 1}
  - irf: {horizon: 10, variables: [p]}
compare:
  model.defines.preferences: [crra, habit, self-control]
