package builtin

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/deferred"
)

func decomposeStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "decompose",
			Summary: "Splits a flow into paths and cycles, with their amounts and costs.",
			Doc: "There are at most as many as the network has arcs. `write` with `table: paths` lists them, " +
				"and streams long ones, so that its memory follows the size of the network. " +
				"An infeasible or unbounded result passes through.",
			Inputs: 1, NeedsSolution: true, Effect: plugin.Solves,
			Options: []plugin.Option{{
				Name: "cancel-cycles", Type: plugin.Bool, Default: "false", Examples: []string{"true"},
				Doc: "First takes the pointless cycles out of the flow: those that save no cost, " +
					"and that no lower bound forces.",
			}},
		},
		Run: runDecompose,
	}
}

func runDecompose(ctx context.Context, call *plugin.Call) (result *plugin.Result, err error) {
	net, sol := call.Input().Network, call.Input().Solution
	if sol.Status != flow.Optimal {
		return nil, nil
	}
	result = &plugin.Result{}
	if call.Options.Get("cancel-cycles").Bool() {
		if sol, err = algorithms.CancelCycles(ctx, net, sol); err != nil {
			return nil, err
		}
		result.Solution = sol
		if sol.Moved == nil && len(sol.Certificate.Preferences) == 0 {
			dropPreferenceNotes(call)
		}
	}
	d, err := algorithms.DecomposeLazily(ctx, net, sol)
	if err != nil {
		return nil, err
	}
	result.Routes = deferred.Routes(d)
	cycles := 0
	for _, route := range d.Routes {
		if route.From == route.To {
			cycles++
		}
	}
	call.Note("routes", phrase.Count(len(d.Routes)-cycles, "path")+", "+phrase.Count(cycles, "cycle"))
	return result, nil
}
