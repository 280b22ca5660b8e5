# Which parameters could data on these three series reveal? No data are needed to ask.
model: three-equation.mod
tasks:
  - identification
  - identification: # with two parameters fixed, the rest are identified
      id: restricted
      parameters: [sigma, flexibility, phi, stderr e_demand, stderr e_supply, stderr e_policy]
