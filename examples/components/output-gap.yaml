# Clark's split of output into a trend with drifting growth and a stationary cycle.
model:
  name: state-space
  states:
    trend: trend(-1) + growth(-1) + e_trend
    growth: growth(-1) + e_growth
    gap: a1 * gap(-1) + a2 * gap(-2) + e_gap
  observe: {output: trend + gap}
  shocks: {e_trend: trend_var, e_growth: growth_var, e_gap: gap_var}
  start: {trend: diffuse, growth: diffuse}
  parameters: {a1: 1.4, a2: -0.5, trend_var: 0.3, growth_var: 0.001, gap_var: 0.3}
data: {file: ../data/us_macro.csv, series: {output: 100 * log(realgdp)}}
tasks:
  - estimate: {estimator: ml}
  - smooth
  - forecast: {horizon: 8, variables: [gap]}
