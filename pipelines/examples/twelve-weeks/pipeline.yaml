# Two cider works supply four cities through a summer, and the larger one shuts for weeks 29 and 30.
# What should be made, moved and held in each week, and who goes short? The figures are made up.
version: 1
stages:
  - {id: network, use: read, with: {path: cider.xlsx, sheet: lanes, nodes-sheet: sites}}
  - {id: calendar, use: read-table, with: {path: cider.xlsx, sheet: calendar}}
  - {use: periods, from: [network, calendar]}
  - {id: plan, use: min-cost-flow}

  - {id: arcs, use: take}
  - {use: filter, with: {where: kind == "move"}}
  - {id: moves, use: pivot, with: {by: [from, to, mode], names: period, values: flow}}
  - {use: filter, from: arcs, with: {where: 'kind in ["make", "hold", "backlog"]'}}
  - {id: sites, use: pivot, with: {by: [kind, from], names: period, values: flow, fill: 0}}
  - {use: take, from: plan, with: {table: nodes}}
  - {use: filter, with: {where: node_short > 0}}
  - {id: short, use: select, with: {columns: [id, period, demand, node_short], rename: {node_short: short}}}

  - {use: write, from: [moves, sites, short], with: {path: plan.xlsx}}
  - {use: report, from: plan, with: {path: report.html, title: Twelve weeks of cider}}
