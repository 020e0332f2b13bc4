package builtin

import (
	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
)

// readOption returns an option of the stage read, for a message that advises it.
// The field is that of [files.ReadOptions], which the stage fills.
func readOption(name, value, field string) flow.Option {
	return flow.Option{Stage: "read", Name: name, Value: value, Go: "ReadOptions." + field}
}

var (
	nodesOption      = readOption("nodes", "", "Nodes")
	sourceOption     = readOption("source", "", "Sources")
	sinkOption       = readOption("sink", "", "Sinks")
	problemOption    = readOption("problem", "", "Problem")
	cheapestMaxFlow  = readOption("problem", string(flow.MinCostMaxFlow), "Problem = flow.MinCostMaxFlow")
	supplyAtMost     = readOption("supply", atMost, "Supply = files.AtMost")
	demandAtMost     = readOption("demand", atMost, "Demand = files.AtMost")
	undirectedOption = readOption("undirected", "true", "Undirected = true")
	formatOption     = flow.Option{Stage: "write", Name: "format", Go: "WriteOptions.Format"}
	recordsOption    = flow.Option{
		Stage: "write", Name: "format", Value: string(files.Records), Go: "WriteOptions.Format = files.Records",
	}
)

// refuse returns the error of one fault at a setting.
func refuse(code flow.Code, at plugin.Setting, format string, args ...any) error {
	return at.Place.Fault(code, format, args...).Err()
}
