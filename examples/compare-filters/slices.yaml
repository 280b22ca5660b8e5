# Why a gradient search fails on a particle filter: even on fixed random numbers, its likelihood jumps.
title: A likelihood slice under two filters
model: rbc.mod
data: ../data/rbc_simulated.csv
solver: {name: perturbation, order: 2}
tasks:
  - likelihood-slice: {ranges: {rho: [0.945, 0.955]}, points: 31}
compare:
  filter: [eis, {name: bootstrap, particles: 30000}]
  timing: once
