# A cheese maker weighs five projects that would earn 350 thousand in all. Each
# needs some investments, and several share one. Which are worth doing together?
#
# A cut gives up a project's earnings or pays for what it needs, so the best
# profit is 350 less the maximum flow. In choice.csv, source_side marks what to do.
version: 1
stages:
  - use: read
    with: {path: projects.csv, source: gain, sink: spend}
  - use: max-flow
  - use: write
    with: {path: choice.csv, table: nodes}
