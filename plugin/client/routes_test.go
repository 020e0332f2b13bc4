package client_test

import (
	"context"
	"reflect"
	"strconv"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/penstock-flow/penstock/plugin/client"
)

func TestDeferredRoutesAreListedForThoseWhoReadThem(t *testing.T) {
	const customers = 2100 // their 2.2 million steps are more than decompose lists
	var b flow.Builder
	b.Node("0", flow.Supply(customers))
	for i := range customers {
		b.Node(strconv.Itoa(i+1), flow.Supply(-1))
		b.Arc(strconv.Itoa(i), strconv.Itoa(i+1), flow.Capacity(customers), flow.Cost(1))
	}
	net := must(b.Network())
	net.Problem = flow.MinCost
	solution := must(algorithms.Solve(t.Context(), net))
	want := must(algorithms.Decompose(t.Context(), net, solution))
	run := func(c *client.Client, stage string, input *client.Value) *client.Value {
		value := must(c.Run(t.Context(), client.Request{Stage: stage, Inputs: []*client.Value{input}}))
		t.Cleanup(value.Release)
		return value
	}
	solved := client.NewValue(plugin.Value{Network: net, Solution: solution})
	decomposed := run(must(client.Local("", builtin.Plugin())), "decompose", solved)
	if got := must(decomposed.Load()).Routes; !reflect.DeepEqual(got, want) {
		t.Errorf("loading gave %d routes, which are not the %d of Decompose", len(got), len(want))
	}
	if got := must(decomposed.LoadWithoutRoutes()); got.Routes != nil || got.Solution == nil {
		t.Errorf("loading without routes gave %d routes and the solution %v", len(got.Routes), got.Solution)
	}
	store := client.NewStore(t.TempDir())
	notes := run(start(t, store, announcesNone), "count-steps", decomposed).Summary().Notes
	if got := notes[len(notes)-1].Text; got != strconv.Itoa(customers*(customers+1)/2) {
		t.Errorf("a plugin that announces nothing saw %s steps", got)
	}
}

var countSteps = plugin.Stage{
	Spec: plugin.Spec{Name: "count-steps", Inputs: 1, NeedsSolution: true, Effect: plugin.Inspects},
	Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
		steps := 0
		for _, route := range call.Input().Routes {
			steps += len(route.Arcs)
		}
		call.Note("steps", strconv.Itoa(steps))
		return nil, nil
	},
}
