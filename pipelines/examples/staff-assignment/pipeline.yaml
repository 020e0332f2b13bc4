# Four clinics need five nurses on Saturday, and six are free. Each nurse is
# trained for some of the clinics. Who goes where, so that they travel least?
#
# A nurse supplies one unit, and may stay at home. The table keeps its own
# headers; in rota.csv, a flow of 1 is an assignment.
version: 1
stages:
  - use: read
    with:
      path: travel.csv
      nodes: people.csv
      columns: {from: nurse, to: clinic, cost: minutes}
      defaults: {capacity: 1}
      supply: at-most
  - use: min-cost-flow
  - use: write
    with: {path: rota.csv}
