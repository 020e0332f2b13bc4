package plugintest_test

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
	"github.com/penstock-flow/penstock/plugin/plugintest"
)

// outcomeForTables returns what the suite makes of a stage that takes tables and gives one.
func outcomeForTables(
	t *testing.T, takes []plugin.Shape, config plugintest.Config, run func(*plugin.Call) (*plugin.Result, error),
) string {
	c, err := client.Local("mine", plugin.Plugin{Stages: []plugin.Stage{{
		Spec: plugin.Spec{
			Name: "s", Summary: "A stage.", Inputs: len(takes), Takes: takes, Effect: plugin.Transforms,
			Gives: plugin.TableShape,
		},
		Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) { return run(call) },
	}}})
	if err != nil {
		t.Fatal(err)
	}
	outcome := slices.Collect(plugintest.Run(t.Context(), c, config))[1]
	if outcome.Err != nil {
		return outcome.Err.Error()
	}
	return cmp.Or(outcome.Skipped, "ok")
}

func TestStagesForTablesAreTried(t *testing.T) {
	adding := func(column func(in *flow.Table) flow.Column) func(*plugin.Call) (*plugin.Result, error) {
		return func(call *plugin.Call) (*plugin.Result, error) {
			out := *call.Input().Table
			out.Columns = append(slices.Clip(out.Columns), column(&out))
			return &plugin.Result{Table: &out}, nil
		}
	}
	for want, run := range map[string]func(*plugin.Call) (*plugin.Result, error){
		"ok":               adding(func(in *flow.Table) flow.Column { return in.Columns[0] }),
		"differ in length": adding(func(*flow.Table) flow.Column { return flow.Column{Cells: flow.Numbered(6)} }),
		`has "plant 0" in row 1 of the column "n", whose type is integer`: adding(func(in *flow.Table) flow.Column {
			return flow.NewColumn("n", flow.TypeInteger, in.Columns[0].Cells)
		}),
		"on a table without rows": adding(func(in *flow.Table) flow.Column {
			return flow.Column{Name: in.Columns[0].Cells.At(0), Cells: in.Columns[0].Cells}
		}),
		"it changed its input": func(call *plugin.Call) (*plugin.Result, error) {
			call.Input().Table.Columns[0].Name += "!"
			return &plugin.Result{Table: call.Input().Table}, nil
		},
		"must give a table": func(*plugin.Call) (*plugin.Result, error) { return nil, nil },
		"nothing beside that": func(call *plugin.Call) (*plugin.Result, error) {
			return &plugin.Result{Table: call.Input().Table, Network: &flow.Network{}}, nil
		},
	} {
		if got := outcomeForTables(t, []plugin.Shape{plugin.TableShape}, plugintest.Config{},
			run); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAStageGetsTheShapesAndTheTablesThatItNeeds(t *testing.T) {
	run := func(call *plugin.Call) (*plugin.Result, error) {
		if _, has := call.Input().Table.Cells("carrier"); !has || call.Inputs[0].Network.NumNodes() == 0 {
			return nil, call.Options.Errorf("no carrier")
		}
		return &plugin.Result{Table: call.Input().Table}, nil
	}
	takes := []plugin.Shape{plugin.NetworkShape, plugin.TableShape}
	if got := outcomeForTables(t, takes, plugintest.Config{}, run); !strings.Contains(got, "no carrier") {
		t.Errorf("got %s, want a skip", got)
	}
	carriers := &flow.Table{Columns: []flow.Column{{Name: "carrier", Cells: flow.TextsOf("Northway")}}}
	if got := outcomeForTables(t, takes, plugintest.Config{Tables: []*flow.Table{carriers}}, run); got != "ok" {
		t.Error(got)
	}
}
