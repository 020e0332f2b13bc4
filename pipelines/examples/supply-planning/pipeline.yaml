# Three flour mills supply seven bakeries in the north of England. Each road
# takes so many pallets a week, at a cost for each. What is the cheapest plan,
# and what does it cost when snow closes the motorway over the Pennines?
#
# Close another road with --set closed=M58, or see what an impossible plan
# looks like with --set closed=A64.
version: 1
params:
  closed: M62 summit
stages:
  - id: roads
    use: read
    with: {path: roads.csv, nodes: places.csv, supply: at-most}
  - id: usual
    use: min-cost-flow

  - use: edit
    from: roads
    with:
      arcs:
        road: ${closed}
      set: {capacity: 0}
  - id: snow
    use: min-cost-flow
  - use: write
    with: {path: plan.csv}

  - use: compare
    from: [usual, snow]
  - use: write
    with: {path: changes.csv, table: changes}
  - use: report
    with:
      path: report.html
      title: Flour deliveries with the ${closed} closed
