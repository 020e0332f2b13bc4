package builtin

import (
	"strconv"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
)

const (
	gigabyte = 1e9
	// Routes of largeRoutes bytes are announced before they are written, and mostRoutesInTable bounds a table of
	// paths that is held in memory.
	largeRoutes       = 1 * gigabyte
	mostRoutesInTable = 2 * gigabyte
)

// holdsRoutes reports whether write's file lists the routes of decompose beside all the rest.
func holdsRoutes(options plugin.Setting, format files.Format) bool {
	isWhole := !options.Get("table").IsSet() && options.Get("layout").Text != string(files.Matrix)
	return format == files.Solution || format == files.XLSX && isWhole
}

// sizeOfRoutes estimates the bytes of an output's routes as text, from the mean lengths of an id and an arc's index.
func sizeOfRoutes(out files.Output, format files.Format) (steps int64, bytes float64) {
	const separators, lineInGeoJSON = len(" > ") + len(" "), 40
	for i := range out.Routes {
		steps += int64(len(out.Routes[i].Arcs))
	}
	if out.Decomposition != nil {
		steps = out.Decomposition.NumSteps()
	}
	if steps == 0 {
		return 0, 0
	}
	net, ids := out.Network, 0
	var id []byte
	for v := range net.NumNodes() {
		id = net.IDs.AppendTo(id[:0], v)
		ids += len(id)
	}
	perStep := float64(ids)/float64(net.NumNodes()) + float64(len(strconv.Itoa(net.NumArcs()/2))+separators)
	if format == files.GeoJSON {
		perStep += lineInGeoJSON
	}
	return steps, float64(steps) * perStep
}

// warnOfLargeRoutes belongs before the first byte is written, so that the run can still be stopped.
func warnOfLargeRoutes(call *plugin.Call, out files.Output, format files.Format) {
	if steps, bytes := sizeOfRoutes(out, format); bytes >= largeRoutes {
		call.Warn(flow.Place{File: call.Options.Get("path").Output().Name}.Fault(flow.CodeLargeOutput,
			"the paths have %d steps in all, and will take about %.1f GB before any compression; "+
				`the table "arcs" has the same flow in one row for each arc`, steps, bytes/gigabyte))
	}
}

// checkRoutesFitTable refuses a table of paths that is too large to be a value.
func checkRoutesFitTable(call *plugin.Call, out files.Output) error {
	if steps, bytes := sizeOfRoutes(out, files.CSV); bytes > mostRoutesInTable {
		return refuse(flow.CodeLimit, call.Options.Get("table"),
			"the paths have %d steps in all, about %.1f GB, which is too much to hold as a table; "+
				`a write with the network as its only input and "table: paths" streams them to a file`,
			steps, bytes/gigabyte)
	}
	return nil
}
