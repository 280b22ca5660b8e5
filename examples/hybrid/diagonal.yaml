# Are independent residuals enough? The likelihood-ratio test of the nine cross terms.
model: hybrid.mod
data:
  file: simulated.csv
  series: {ly: log(output), lc: log(consumption), lh: log(hours)}
tasks:
  - lr-test:
      restrictions: [dyc = 0, dyh = 0, dcy = 0, dch = 0, dhy = 0, dhc = 0, l21 = 0, l31 = 0, l32 = 0]
