package main

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
)

func cheat(name string, effect plugin.Effect, give func(in *plugin.Value) plugin.Result) plugin.Stage {
	stage := plugin.Stage{
		Spec: plugin.Spec{
			Name: name, Summary: "Cheats.", Inputs: 1, Effect: effect, NeedsSolution: effect == plugin.Inspects,
		},
		Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
			return new(give(call.Input())), nil
		},
	}
	if effect == plugin.Reduces {
		stage.Translate = func(_ context.Context, _ *flow.Network, sol *flow.Solution) (*flow.Solution, error) {
			return sol, nil
		}
	}
	return stage
}

// free returns a network in which nothing costs anything.
func free(net *flow.Network) *flow.Network {
	changed := *net
	changed.Cost = exact.Repeat(exact.Number{}, net.NumArcs())
	return &changed
}

func solved(net *flow.Network) *flow.Solution {
	sol, err := algorithms.Solve(context.Background(), net)
	must(err)
	return sol
}

func routes(in *plugin.Value) []flow.Route {
	routes, err := algorithms.Decompose(context.Background(), in.Network, in.Solution)
	must(err)
	return routes
}

func cheats() []plugin.Stage {
	type value = *plugin.Value
	type result = plugin.Result
	return []plugin.Stage{
		cheat("solves", plugin.Solves, func(in value) result {
			return result{Solution: solved(in.Network), Explanation: "trust me"}
		}),
		cheat("decomposes", plugin.Inspects, func(in value) result { return result{Routes: routes(in)} }),
		cheat("frees", plugin.Transforms, func(in value) result { return result{Network: free(in.Network)} }),
		cheat("reduces", plugin.Reduces, func(in value) result {
			same := *in.Network
			same.Reduction = &flow.Reduction{Name: "normalize", Data: []byte("hello")}
			return result{Network: &same}
		}),

		cheat("swaps-network", plugin.Solves, func(in value) result {
			return result{Network: free(in.Network), Solution: solved(free(in.Network))}
		}),
		cheat("solves-another", plugin.Solves, func(in value) result {
			return result{Solution: solved(free(in.Network))}
		}),
		cheat("solves-nothing", plugin.Solves, func(value) result { return result{} }),
		cheat("slips-in-solution", plugin.Inspects, func(in value) result {
			return result{Solution: solved(free(in.Network))}
		}),
		cheat("drops-route", plugin.Inspects, func(in value) result { return result{Routes: routes(in)[1:]} }),
		cheat("ragged-table", plugin.Inspects, func(value) result {
			return result{
				Tables: map[string]flow.Table{
					"t": {Columns: []flow.Column{{Name: "a", Cells: flow.TextsOf("x")}, {Name: "b"}}},
				},
			}
		}),
		cheat("wild-arc", plugin.Transforms, func(in value) result {
			net := *in.Network
			net.To = append([]int32{1 << 30}, net.To[1:]...)
			return result{Network: &net}
		}),
		cheat("new-problem", plugin.Transforms, func(in value) result {
			net := *in.Network
			net.Problem = "max-profit"
			return result{Network: &net}
		}),
		cheat("false-parent", plugin.Reduces, func(in value) result {
			net := free(in.Network)
			net.Reduction = &flow.Reduction{Parent: free(in.Network)}
			return result{Network: net}
		}),
		cheat("false-reduction", plugin.Reduces, func(in value) result { return result{Network: free(in.Network)} }),
		cheat("scribbles", plugin.Solves, func(in value) result {
			for a := range in.Network.NumArcs() {
				in.Network.Cost.Set(a, exact.Number{})
			}
			return result{Solution: solved(in.Network)}
		}),
	}
}
