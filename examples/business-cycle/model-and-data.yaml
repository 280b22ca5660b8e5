# A real business cycle model beside US data. Both pass through the same filter.
#   ./saddlepath run examples/business-cycle/model-and-data.yaml
model: rbc.mod
data:
  file: ../data/us_macro.csv
  series:                      # named like the model's variables, and in the same units
    output: 100 * log(realgdp / pop)
    consumption: 100 * log(realcons / pop)
    investment: 100 * log(realinv / pop)
tasks:
  - business-cycle: {output: output, filter: {name: hp, lambda: 1600}}
