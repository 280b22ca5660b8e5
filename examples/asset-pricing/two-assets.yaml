# Returns on the share and on a riskless bond. To first order their means are equal: a premium needs a higher order.
model: {file: asset-pricing.mod, defines: {assets: 2}}
tasks:
  - moments: {variables: [r_f, r_e], lags: 1}
compare:
  model.defines.preferences: [crra, habit, self-control]
