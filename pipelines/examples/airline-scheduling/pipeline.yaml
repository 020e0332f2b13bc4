# An island airline flies twelve flights a day between four airports. How few
# aircraft can fly them all?
#
# A node is an airport at a time; an arrival's time includes the turnaround.
# Each flight has a lower bound of one aircraft, waiting is free, and each
# aircraft parked overnight costs 1, so the cheapest circulation counts the fleet.
version: 1
stages:
  - use: read
    with: {path: timetable.csv, problem: min-cost}
  - use: min-cost-flow
  - use: write
    with: {path: aircraft.csv}
