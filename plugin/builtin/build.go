package builtin

import (
	"context"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
)

func buildStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "build",
			Summary: "Makes a network of a table of arcs, and perhaps one of nodes.",
			Doc: "It takes `from: [ARCS]` or `from: [ARCS, NODES]`, and gives their columns a meaning as " +
				"`read` does.",
			Inputs: 1, ExtraInputs: 1, Takes: takesTables, Effect: plugin.Transforms,
			Options: append(optionsNamed(layoutOptions(), "layout"), modelOptions()...),
		},
		Validate: func(_ context.Context, call *plugin.Call) error { return validateModel(call.Options) },
		Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
			var nodes *flow.Table
			if len(call.Inputs) > 1 {
				nodes = call.Inputs[1].Table
			}
			in, err := files.FromColumns(call.Inputs[0].Table, nodes, readOptionsOf(call.Options))
			if err != nil {
				return nil, placed(call.Options, err)
			}
			return resultOfInput(call, in), nil
		},
	}
}
