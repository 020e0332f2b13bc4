# Two quarries send gravel to two building sites, by road or by way of a wharf.
#
# Orlin's algorithm is stated for networks without capacities. It would reduce
# this one by itself; here each step is a stage, as in the textbook.
version: 1
stages:
  - use: read
    with:
      network:
        nodes:
          - {id: North quarry, supply: 70}
          - {id: South quarry, supply: 50}
          - {id: Bridge, supply: -80}
          - {id: Bypass, supply: -40}
        arcs:
          - {from: North quarry, to: Bridge, capacity: 30, cost: 6}
          - {from: North quarry, to: Bypass, capacity: 25, cost: 9.5}
          - {from: North quarry, to: Wharf, capacity: 50, cost: 2}
          - {from: South quarry, to: Wharf, capacity: 40, cost: 3}
          - {from: South quarry, to: Bypass, capacity: 30, cost: 4.5}
          - {from: Wharf, to: Bridge, capacity: 55, cost: 2.5}
          - {from: Wharf, to: Bypass, capacity: 20, cost: 5}
  - use: check
  - use: reduce-capacities
  - use: min-cost-flow
    with: {algorithm: orlin}
  - use: translate-flow
  - use: write
    with: {path: solution.json}
