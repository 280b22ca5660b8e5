# The decision rule in levels, and the way back from a capital stock a quarter below its steady state.
model: optimal-growth.mod
tasks:
  - steady
  - policy
  - simulate: {initial: {k: 2.65}, shocks: {e: [0]}, periods: 25, variables: [y, c, i, k]}
