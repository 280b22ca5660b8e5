# How much consumption would a household give up to be rid of business cycles?
#   ./saddlepath run examples/calibration/welfare-cost.yaml
model: ../rbc/rbc.mod
data:
  file: ../data/us_macro.csv
  series: {consumption: realcons / pop}
tasks:
  # Table 11.1 of DeJong and Dave.
  - welfare-cost: {id: crra, sigma: 0.02996, spending: 31818}
  # The preferences of their table 11.2.
  - welfare-cost:
      {id: habit, sigma: 0.0394, growth: 0.0045, gamma: 0.7228, habit: 0.446, durability: 0.1533, persistence: 0.1299}
  # US consumption around its trend, without assuming Normality.
  - welfare-cost: {id: us-data, series: consumption, shocks: bootstrap}
  # Consumption in the real business cycle model.
  - welfare-cost: {id: model, variable: c}
