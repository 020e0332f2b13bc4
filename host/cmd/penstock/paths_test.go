package main

import (
	"fmt"
	"strings"
	"testing"
)

// waterMain replaces the desk's network by one pipe with customers along it, so that path i has i arcs.
func (d *desk) waterMain(customers int, prefix string) {
	var arcs, nodes strings.Builder
	for i := range customers {
		fmt.Fprintf(&arcs, "%s%d,%[1]s%[3]d,%d,1\n", prefix, i, i+1, customers)
		fmt.Fprintf(&nodes, "%s%d,-1\n", prefix, i+1)
	}
	d.write("roads.csv", "from,to,capacity,cost\n"+arcs.String())
	d.write("depots.csv", fmt.Sprintf("id,supply\n%s0,%d\n%s", prefix, customers, &nodes))
}

// hugePaths gives the desk a network whose ids are so long that a million steps take 2.3 GB.
func (d *desk) hugePaths() { d.waterMain(1500, strings.Repeat("n", 2000)) }

const writePaths = "solve roads.csv --nodes depots.csv --table paths -o paths.csv"

func TestFailOnWarningStopsGigabytesOfPaths(t *testing.T) {
	d := newDesk(t)
	d.hugePaths()
	d.run(writePaths+insist).exits(2, "paths.csv", "1125750 steps", "about 2.3 GB", "stopped at this warning")
	if names := d.names(d.dir); names != "depots.csv roads.csv" {
		t.Errorf("the folder has %s", names)
	}
}

func TestPathsTooLargeToHoldAreRefusedAsATable(t *testing.T) {
	d := newDesk(t)
	d.hugePaths()
	d.pipeline("- {use: min-cost-flow}\n- {use: take, with: {table: paths}}\n- {use: write, with: {path: paths.csv}}")
	d.run("run p.yaml").exits(2, "about 2.3 GB", "too much to hold as a table", "streams them")
}
