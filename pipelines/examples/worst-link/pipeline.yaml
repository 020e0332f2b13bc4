# Two reservoirs feed a town through twelve mains, each of which carries so many
# megalitres a day. Which burst main would leave the town with the least water?
#
#   penstock run pipeline.yaml --each failures.csv
#
# The row with the smallest value is the worst. It is not the widest main.
version: 1
params:
  link: ring north
stages:
  - use: read
    with: {path: mains.csv, source: [High Tarn, Low Mere], sink: Town}
  - use: edit
    with:
      arcs:
        main: ${link}
      remove: true
  - use: max-flow
