version: 1
params: {name: x, cap: 1}
stages:
  - use: read
    with: {source: mill, sink: shop, network: {arcs: [{from: mill, to: shop, capacity: "${cap}"}]}}
  - use: max-flow
