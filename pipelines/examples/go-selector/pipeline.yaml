# A carrier sends all it can from Leeds to Dover, over its own lines and rented ones.
#
# Many flows are greatest. The plugin's selector steers the search to one that
# rents little; try --set owner=Crossline.
#
# It needs Go. A first build can outlast the 10 seconds that a plugin has to start
# ("did not shake hands"), so run this once, from the root of the checkout:
#
#   go build ./plugin/examples/...
version: 1
params:
  owner: Northway
plugins:
  own:
    command: [go, run, ../../../plugin/examples/own-lines]
stages:
  - use: read
    with: {path: lines.csv, source: Leeds, sink: Dover}
  - use: check
  - use: max-flow
    with:
      algorithm: ford-fulkerson
      selector:
        use: own/prefer
        with:
          owner: ${owner}
  - use: write
    with: {path: plan.csv}
