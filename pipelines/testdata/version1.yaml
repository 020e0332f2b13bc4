# Every feature of version 1. This file must load for good: never edit it to pass a test.
version: 1
params:
  roads: roads.csv
  limit: 10m
  strict: false
  unused: ""
plugins:
  mine:
    command: [./bin/mine, --quiet]
    env: {LEVEL: 3}
    sha256: 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08
stages:
  - id: roads
    use: read
    with:
      path: ${roads}
      format: csv
      nodes: depots.csv
      problem: min-cost
      undirected: false
      supply: at-most
      demand: at-most
      source: 007
      sink: [a, b]
      columns: {capacity: "lanes $${open}"}
      defaults: {cost: 0.1}
  - use: check
    with:
      strict: ${strict}
  - use: reduce-capacities
  - id: plan
    use: min-cost-flow
    with: &solver {algorithm: orlin, selector: mine/cheapest}
    timeout: ${limit}
  - id: before
    use: translate-flow
  - use: edit
    from: roads
    with: {arcs: {from: a, to: b}, remove: true}
  - id: after
    use: min-cost-flow
    with:
      <<: *solver
      selector: {use: mine/cheapest, with: {prefer: own.csv}}
  - use: verify
  - use: compare
    from: [before, after]
  - use: report
    with: {path: report.html}
  - use: normalize
    from: roads
  - use: max-flow
    with: {algorithm: ford-fulkerson, selector: widest}
  - use: translate-flow
  - use: decompose
  - use: write
    with: {path: "-", format: csv, table: paths}
  - use: reduce-max-flow
    from: roads
  - use: mine/stamp
