# The log-linear rule has a closed form. Let
#   K11 = (eta - beta (1-theta) (1-delta)) / (beta eta theta)
#   K22 = eta theta / (eta - beta (1-theta) (1-delta))
# The roots are K11 = 1.1448 and K22 = 0.8824, whose product is 1/beta; K22 is the coefficient of k on k(-1).
model: {file: hansen.mod, loglinear: true}
tasks:
  - roots
  - policy
  - moments: {variables: [y, c, i, h], hp: 1600}
  - spectrum: {variables: [y, c, i, h], hp: 1600}
