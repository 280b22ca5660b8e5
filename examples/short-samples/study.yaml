# Do the intervals and J tests of GMM and SMM hold on forty years of persistent quarterly data?
#   ./saddlepath run examples/short-samples/study.yaml
# docs/moments.md has the figures for 500 replications, on this model and on hansen.mod.
title: Bootstrap and asymptotic inference on 160 periods
model: persistent.mod
seed: 1
monte-carlo: {replications: 20, periods: 160}
tasks:
  - estimate
compare:
  tasks.estimate.estimator:
    - gmm
    - smm
    - {name: gmm, inference: asymptotic}
    - {name: smm, inference: asymptotic}
