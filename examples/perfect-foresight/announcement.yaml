# In period 1 people learn that productivity will rise from period 6 on, by 10 percent in the end (0.02 / (1 - rho)).
model: ../optimal-growth/optimal-growth.mod
solver: perfect-foresight
tasks:
  - simulate:
      shocks: {e: [0, 0, 0, 0, 0]}
      permanent: {e: 0.02}
      periods: 40
