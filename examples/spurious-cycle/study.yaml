# A random walk has no cycle: its steps are white noise. Its Hodrick-Prescott "cycle" has a spectral peak near
# 30 quarters and swings like a business cycle, all of it made by the filter.
#   ./saddlepath run examples/spurious-cycle/study.yaml
data:
  file: random_walk.csv
  series:
    steps: diff(walk)
    cycle: hp(walk, 1600)
tasks:
  - filter-gain: {filters: [hp, hp-one-sided, bk, diff], root: 1}   # in theory
  - data-spectrum: {width: 40}                                      # and in one sample
  - autocorrelation: {lags: 16}
  - data
