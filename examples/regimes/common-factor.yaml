# A factor behind three series, with one chain for its intercept and another for its volatility.
model:
  name: switching-state-space
  states: {factor: mu + rho * factor(-1) + e}
  observe:
    output: factor + u1
    consumption: c + b * factor + u2
    unemployment: d + g * factor + u3
  shocks: {e: e_var, u1: var1, u2: var2, u3: var3}
  chains:
    cycle: {switching: [mu]}
    volatility: {switching: [e_var]}
  parameters:
    {mu: [-0.4, 0.5], e_var: [0.05, 0.5], rho: 0.3, c: 0.4, b: 0.6, d: 0.3, g: -0.4, var1: 0.2, var2: 0.25, var3: 0.04}
data:
  file: ../data/us_macro.csv
  sample: [1959Q2, 2009Q3]
  series: {output: 100 * diff(log(realgdp)), consumption: 100 * diff(log(realcons)), unemployment: diff(unemp)}
tasks:
  - estimate: {estimator: ml}
  - regimes
  - forecast: {horizon: 4, variables: [cycle_1]}
