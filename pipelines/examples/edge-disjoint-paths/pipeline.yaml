# A bank links its data centres in Madrid and Paris over leased fibre. How many
# routes share no cable, and which cables would have to fail to part the two?
#
# With a capacity of 1 on each cable, the maximum flow counts the routes.
version: 1
params:
  from: Madrid
  to: Paris
stages:
  - use: read
    with:
      path: fibre.dot
      source: ${from}
      sink: ${to}
      defaults: {capacity: 1}
  - use: max-flow
  - use: decompose
    with: {cancel-cycles: true}
  - use: write
    with: {path: routes.csv, table: paths}
  - use: write
    with: {path: weak-links.csv, table: cut}
