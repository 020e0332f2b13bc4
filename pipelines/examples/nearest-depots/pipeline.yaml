# A bakery chain has four depots and twelve shops, and knows only where they are. A van costs
# 0.04 for each crate and kilometre, roads are about a quarter longer than the straight line,
# and each depot has its own cost of loading. Each shop may be served by its two nearest depots.
# Who serves whom?
#
# With --set nearest=1, a depot runs out.
version: 1
params:
  nearest: 2
stages:
  - {id: depots, use: read-table, with: {path: depots.csv}}
  - {id: shops, use: read-table, with: {path: shops.csv}}
  - {id: sites, use: stack, from: [depots, shops]}

  - use: connect
    from: [depots, shops]
    with:
      distance: great-circle
      nearest: ${nearest}
      per: to
  - id: lanes
    use: derive
    with:
      set:
        cost: round(distance * 1.25 * 0.04 + from_loading, 2)

  - {use: build, from: [lanes, sites], with: {supply: at-most}}
  - {id: plan, use: min-cost-flow}
  - {use: report, with: {path: report.html, title: Crates from depots to shops}}

  - {use: take}
  - {use: pivot, with: {by: to, names: from, values: flow, fill: 0}}
  - {use: select, with: {rename: {to: shop}, sort: shop}}
  - {use: write, with: {path: crates.csv}}
