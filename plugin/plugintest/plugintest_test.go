package plugintest_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
	"github.com/penstock-flow/penstock/plugin/plugintest"
)

// borrowed offers a built-in selector, under a promise that it may not keep.
func borrowed(name string, cheapest bool) plugin.Plugin {
	return plugin.Plugin{Selectors: []plugin.Selector{{
		Spec: paths.Spec{Name: name, Summary: "Borrowed.", Cheapest: cheapest},
		New: func(plugin.Setting) (paths.Selector, error) {
			_, selector := paths.Builtin(name)
			return struct{ paths.Selector }{selector}, nil
		},
	}}}
}

func ExampleRun() {
	c, err := client.Local("mine", borrowed("bfs", false))
	if err != nil {
		log.Fatal(err)
	}
	for outcome := range plugintest.Run(context.Background(), c, plugintest.Config{}) {
		fmt.Println(outcome.Name, outcome.Err)
	}
	// Output:
	// specs <nil>
	// selector bfs with ford-fulkerson <nil>
}

func staged(effect plugin.Effect, run func(net *flow.Network) (*flow.Network, error)) plugin.Plugin {
	stage := plugin.Stage{
		Spec: plugin.Spec{Name: "s", Summary: "A stage.", Inputs: 1, Effect: effect},
		Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
			net, err := run(call.Input().Network)
			return &plugin.Result{Network: net}, err
		},
	}
	if effect == plugin.Reduces {
		stage.Translate = func(ctx context.Context, reduced *flow.Network, sol *flow.Solution) (*flow.Solution, error) {
			renamed := *reduced
			renamed.Reduction = &flow.Reduction{Name: "reduce-capacities", Parent: reduced.Reduction.Parent}
			return algorithms.Translate(ctx, &renamed, sol)
		}
	}
	return plugin.Plugin{Stages: []plugin.Stage{stage}}
}

func TestSoundPluginsPass(t *testing.T) {
	plugintest.Test(t, borrowed("bellman-ford", true), plugintest.Config{})
	plugintest.Test(t, staged(plugin.Reduces, func(net *flow.Network) (*flow.Network, error) {
		return algorithms.ReduceCapacities(t.Context(), net)
	}), plugintest.Config{})
}

type recorder struct {
	*testing.T
	said string
}

func (r *recorder) Errorf(format string, args ...any) { r.said += fmt.Sprintf(format, args...) + "\n" }

func TestFaultyPluginsFail(t *testing.T) {
	var calls atomic.Int64
	for says, p := range map[string]plugin.Plugin{
		"cheapest":    borrowed("bfs", true),
		"offers no":   {},
		"stage s: on": staged(plugin.Reduces, func(net *flow.Network) (*flow.Network, error) { return net, nil }),
		"refuses every": staged(plugin.Transforms, func(*flow.Network) (*flow.Network, error) {
			return nil, plugin.Setting{}.Errorf("no")
		}),
		"another result": staged(plugin.Transforms, func(net *flow.Network) (*flow.Network, error) {
			changed := *net
			changed.Cost = exact.Repeat(exact.Int(calls.Add(1)), net.NumArcs())
			return &changed, nil
		}),
		"changed its input": staged(plugin.Transforms, func(net *flow.Network) (*flow.Network, error) {
			net.From[0], net.To[0] = net.To[0], net.From[0]
			return net, nil
		}),
	} {
		r := &recorder{T: t}
		plugintest.Test(r, p, plugintest.Config{})
		if !strings.Contains(r.said, says) {
			t.Errorf("the suite said %q, want %q", r.said, says)
		}
	}
}

// picky needs the column that its option names.
type picky struct {
	paths.Selector
	column plugin.Setting
}

func (p picky) Select(g *paths.Residual, q paths.Query) ([]int32, error) {
	if _, found := g.Network().ArcTable.Cells(p.column.Text); !found {
		return nil, p.column.Errorf("no such column")
	}
	return p.Selector.Select(g, q)
}

func TestASelectorPassesOnlyOnceItHasAnswered(t *testing.T) {
	p := plugin.Plugin{Selectors: []plugin.Selector{{
		Spec:    paths.Spec{Name: "picky", Summary: "Needs a column."},
		Options: []plugin.Option{{Name: "columns", Type: plugin.List(plugin.String), Default: "owner"}},
		New: func(options plugin.Setting) (paths.Selector, error) {
			_, bfs := paths.Builtin("bfs")
			return picky{bfs, options.Get("columns").Items[0]}, nil
		},
	}}}
	var b flow.Builder
	b.Source("s")
	b.Sink("t")
	b.Arc("s", "t", flow.Capacity(1), flow.Text("carrier", "us"))
	net, _ := b.Network()
	config := plugintest.Config{Networks: []*flow.Network{net}, Options: map[string]map[string]any{"pikcy": {}}}
	r := &recorder{T: t}
	plugintest.Test(r, p, config)
	if !strings.Contains(r.said, "refuses every") || !strings.Contains(r.said, `did you mean "picky"`) {
		t.Errorf("the suite said %q", r.said)
	}
	config.Options = map[string]map[string]any{"picky": {"columns": []string{"carrier"}}}
	plugintest.Test(t, p, config)
}
