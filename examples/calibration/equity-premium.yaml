# The equity premium puzzle in three views.
#   ./saddlepath run examples/calibration/equity-premium.yaml
# returns.csv is simulated: 120 Normal draws, scaled to the means and standard deviations of US returns in 1889-2009
# that DeJong and Dave report in section 11.5. Growth's standard deviation, 3.5%, and the correlations are made up.
# The real data are mpeppext.txt on their book's website.
data: returns.csv
tasks:
  - equity-premium
  - hansen-jagannathan
  - mehra-prescott
