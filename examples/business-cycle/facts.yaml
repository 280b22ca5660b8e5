# The stylised facts of US business cycles, and how much they depend on the filter.
#   ./saddlepath run examples/business-cycle/facts.yaml
data:
  file: ../data/us_macro.csv
  series:
    output: 100 * log(realgdp / pop)
    consumption: 100 * log(realcons / pop)
    investment: 100 * log(realinv / pop)
    unemployment: unemp
    productivity: 100 * solow(realgdp, capital(realinv / 4, realgdp, 0.025, growth=0.008), pop * (1 - unemp / 100), 0.33)
tasks:
  - business-cycle: {id: hodrick-prescott, filter: hp}
  - business-cycle: {id: band-pass, filter: {name: bk, low: 6, high: 32, k: 12}}
  - business-cycle: {id: hamilton, filter: hamilton}
