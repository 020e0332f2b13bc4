version: 1
params: {name: , cap: }
stages:
  - {use: read, with: {path: roads.csv, nodes: depots.csv}}
  - {use: edit, with: {arcs: {from: hub}, set: {capacity: "${cap}"}}}
  - use: min-cost-flow
  - {use: write, with: {path: "${name}.csv"}}
