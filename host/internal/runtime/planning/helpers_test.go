package planning_test

import (
	"context"
	"errors"
	"strings"
	"sync"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// catalog has the built-in plugin and one called "mine", both in process.
type catalog struct{}

var clients = sync.OnceValues(func() (map[string]*client.Client, error) {
	own, ownErr := client.Local("", builtin.Plugin())
	mine, err := client.Local("mine", plugin.Plugin{
		Stages: []plugin.Stage{{
			Spec: plugin.Spec{Name: "stamp", Summary: "Does nothing.", Inputs: 1, Effect: plugin.Inspects},
			Run: func(context.Context, *plugin.Call) (*plugin.Result, error) {
				return nil, errors.New("no stage may run")
			},
		}},
		Selectors: []plugin.Selector{{
			Spec:    paths.Spec{Name: "cheapest", Summary: "Is Dijkstra's.", Cheapest: true},
			Options: []plugin.Option{{Name: "prefer", Type: plugin.InputPath, Doc: "A file."}},
			New: func(plugin.Setting) (paths.Selector, error) {
				_, selector := paths.Builtin("dijkstra")
				return selector, nil
			},
		}},
	})
	return map[string]*client.Client{"": own, "mine": mine}, errors.Join(ownErr, err)
})

func (catalog) Names() []string { return []string{"mine"} }

func (catalog) Open(_ context.Context, p planning.Plugin) (*client.Client, error) {
	all, err := clients()
	if strings.Contains(p.Name, " ") {
		err = errors.New("a name that no plugin may have was looked up")
	} else if err == nil && all[p.Name] == nil {
		err = planning.ErrUnknownPlugin
	}
	return all[p.Name], err
}

func plan(text string, env planning.Environment) (*planning.Plan, error) {
	p, err := pipelines.Parse("dir/p.yaml", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	env.Catalog = catalog{}
	return planning.Make(context.Background(), p, env)
}

func mustPlan(t *testing.T, text string, env planning.Environment) *planning.Plan {
	t.Helper()
	p, err := plan(text, env)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func faultsOf(t *testing.T, text string, env planning.Environment) []flow.Fault {
	t.Helper()
	_, err := plan(text, env)
	refusal, ok := errors.AsType[*flow.InputError](err)
	if !ok {
		t.Fatalf("got %v, want an input error", err)
	}
	return refusal.Faults
}

// reading is the start of a pipeline, whose next stage stands on line 4.
const reading = "version: 1\nstages:\n- {use: read, with: {path: a.csv}}\n"
