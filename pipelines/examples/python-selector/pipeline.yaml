# Two dairies supply two towns, and a selector written in Python finds the paths.
#
# It needs a Python with grpcio and protobuf: on Debian, the packages
# python3-grpcio and python3-protobuf.
version: 1
plugins:
  py:
    command: [/usr/bin/python3, ../../../plugin/examples/python-selector/cheapest.py]
stages:
  - use: read
    with: {path: roads.csv, nodes: places.csv}
  - use: check
  - use: min-cost-flow
    with: {algorithm: successive-shortest-paths, selector: py/cheapest}
  - use: write
    with: {path: plan.csv}
