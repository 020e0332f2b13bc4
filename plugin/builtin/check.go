package builtin

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/plugin"
)

func checkStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "check",
			Summary: "Reports every fault of the network at once.",
			Doc: "A fault ends the run with exit code 2. `normalize` turns any max-flow network into one that " +
				"passes the strict check.",
			Inputs: 1, Effect: plugin.Inspects,
			Options: []plugin.Option{{
				Name: "strict", Type: plugin.Bool, Default: "false", Examples: []string{"true"},
				Doc: "Adds the textbook conditions: positive capacities; no loop, duplicate or opposite arc; " +
					"nothing into the source or out of the sink; every node on a path from the source to the sink.",
			}},
		},
		Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
			check := algorithms.Check
			if call.Options.Get("strict").Bool() {
				check = algorithms.CheckStrict
			}
			warnings, err := check(call.Input().Network)
			call.Warn(warnings...)
			return nil, err
		},
	}
}
