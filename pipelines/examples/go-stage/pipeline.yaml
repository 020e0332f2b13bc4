# A mill sends paper to a port by lorry or by rail.
#
# The plugin's stage adds the price of carbon to each leg's cost, which moves
# freight to rail; try --set price=0.
#
# It needs Go. A first build can outlast the 10 seconds that a plugin has to start
# ("did not shake hands"), so run this once, from the root of the checkout:
#
#   go build ./plugin/examples/...
version: 1
params:
  price: 0.08
plugins:
  carbon:
    command: [go, run, ../../../plugin/examples/carbon-price]
stages:
  - use: read
    with: {path: legs.csv, nodes: places.csv}
  - use: carbon/charge
    with:
      price: ${price}
  - use: min-cost-flow
  - use: write
    with: {path: plan.csv}
