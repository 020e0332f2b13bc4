# The Otters can reach 80 wins, and nobody has more than 78. Can they still
# finish first? Only if the other teams' 16 remaining games can be shared out
# with no team passing 80.
#
# The maximum flow is 15, so they cannot. In reason.csv, source_side marks why:
# the Herons and the Foxes meet six times, and have room for five wins.
version: 1
stages:
  - use: read
    with: {path: season.csv, source: games, sink: wins}
  - use: max-flow
  - use: write
    with: {path: reason.csv, table: nodes}
