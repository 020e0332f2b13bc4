# Six jobs run 80 tasks on nine machines of 14 slots, at most 6 of a job on one
# machine. The machines of a zone cost the same, so many placements are cheapest.
# During the day a machine fails, tasks arrive and a price rises. A task that
# moves must restart. How can the placement stay cheapest and move least?
#
# A solver that follows an edit starts from the plan before it, and with
# "nearest" moves no more than it must. Each table lists what one event changed.
# To see how much more moves when every plan is made afresh:
#
#   penstock run pipeline.yaml --set nearest=false --set algorithm=network-simplex
version: 1
params:
  nearest: true
  algorithm: auto
stages:
  - use: read
    with:
      path: placements.csv
      nodes: cluster.csv
      columns: {from: job, to: machine, capacity: most, cost: price}
      demand: at-most
  - id: morning
    use: min-cost-flow
    with: {near: running.csv}

  - use: edit
    with: {nodes: {id: a1}, remove: true}
  - id: failure
    use: min-cost-flow
    with: &replan {nearest: "${nearest}", algorithm: "${algorithm}"}

  - use: edit
    with: {nodes: {id: [search, mail]}, add: {supply: 4}}
  - id: arrivals
    use: min-cost-flow
    with: *replan

  - use: edit
    with: {arcs: {zone: b}, set: {price: 5}}
  - id: repricing
    use: min-cost-flow
    with: *replan

  - {use: compare, from: [morning, failure]}
  - {use: write, with: {path: failure.csv}}
  - {use: compare, from: [failure, arrivals]}
  - {use: write, with: {path: arrivals.csv}}
  - {use: compare, from: [arrivals, repricing]}
  - {use: write, with: {path: repricing.csv}}
