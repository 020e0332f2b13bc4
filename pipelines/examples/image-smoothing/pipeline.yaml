# A scanned letter L has specks and holes. Which clean picture is closest to it?
#
#   . . . . . . . .        . . . . . . . .
#   . # # # . . # .        . # # # . . . .
#   . # # # . . . #        . # # # . . . .
#   . # . # . . . .        . # # # . . . .
#   . # # # # # # .   ->   . # # # # # # .
#   . # # # . # # .        . # # # # # # .
#   . # # # # # # .        . # # # # # # .
#   . . . . . . . .        . . . . . . . .
#
# Changing a pixel costs 5, and each pair of unlike neighbours costs 2. The
# minimum cut is the least total; in clean.csv, source_side marks the ink.
version: 1
params:
  smoothness: 2
stages:
  - use: read
    with: {path: links.csv, nodes: pixels.csv, source: ink, sink: paper, undirected: true}
  - use: edit
    with:
      arcs: {kind: neighbours}
      scale:
        capacity: ${smoothness}
  - use: max-flow
  - use: write
    with: {path: clean.csv, table: nodes}
