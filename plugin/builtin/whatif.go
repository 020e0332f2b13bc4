package builtin

import (
	"context"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/compare"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/edit"
)

// The labels of the notes that edit and compare add.
const (
	editsNote  = "edits"
	changeNote = "change"
	movedNote  = "moved"
)

func editStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "edit",
			Summary: "Makes a what-if change to the network.",
			Doc: "A change picks `arcs` or `nodes` and then uses `set`, `scale`, `add` or `remove`; or it adds rows. " +
				"Columns go by your headers or by `from`, `to`, `capacity`, `cost`, `lower`, `undirected`, `id`, " +
				"`supply`, `demand`, `node-capacity`, `supply-cost`, `handling-cost`, `shortage-cost`, " +
				"`surplus-cost` and `priority`. " +
				"A node has a supply or a demand: where the file gave it both, it has the net amount. " +
				"An undirected edge is found from either end, and `index` stays that of the stage's input. " +
				"A value that matches nothing is an error. The input's solution is kept only as the next " +
				"solver's start.",
			Inputs: 1, Effect: plugin.Transforms, Options: edit.Options(),
		},
		Validate: func(_ context.Context, call *plugin.Call) error { return edit.Validate(call.Options) },
		Run:      runEdit,
	}
}

func runEdit(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
	const shown = 4
	edited, done, err := edit.Apply(call.Input().Network, call.Options)
	if err != nil {
		return nil, err
	}
	var lines []string
	for _, note := range call.Input().Notes {
		if note.Label == editsNote {
			lines = append(lines, note.Text)
		}
	}
	lines = append(lines, done[:min(len(done), shown)]...)
	if len(done) > shown {
		lines = append(lines, "and "+phrase.Count(len(done)-shown, "more change"))
	}
	call.Note(editsNote, strings.Join(lines, "; "))
	return &plugin.Result{Network: edited}, nil
}

func compareStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "compare",
			Summary: "Gives the change in the objective, and the arcs whose flow moved, from one solution to another.",
			Doc: "It takes `from: [BEFORE, AFTER]` and passes the second on. The summary shows the change, " +
				"a `report` after it leads with it, and a `write` after it writes the tables `changes` and `totals`. " +
				"Arcs are matched by their ends, and parallel ones by their other columns. " +
				"After one `read` their lines must agree too, " +
				"so an arc that was removed and added again is another. " +
				"The first side may be a stored plan: a table with `from`, `to` and `flow`. " +
				"Where a problem has several optima, flow can move although nothing forced it to, " +
				"unless the solver has `nearest` or `near`.",
			Takes:  []plugin.Shape{plugin.EitherShape, plugin.NetworkShape},
			Inputs: 2, NeedsSolution: true, Effect: plugin.Inspects,
		},
		Run: runCompare,
	}
}

func runCompare(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
	var sides [2]compare.Side
	for i, in := range call.Inputs {
		if in.Table != nil {
			net := call.Input().Network
			plan, err := files.PlanFromColumns(in.Table, files.ReadOptions{Columns: files.ArcHeaders(net)})
			if err != nil {
				return nil, placed(call.Options, err)
			}
			if err := checkPlan(call, plan, net); err != nil {
				return nil, placed(call.Options, err)
			}
			sides[i] = compare.Stored(plan, net)
			continue
		}
		if in.Network.Reduction != nil {
			return nil, refuse(flow.CodeBadPipeline, call.Options,
				"compare takes solutions of your own networks; put translate-flow after the solver, to undo %s",
				phrase.Quote(in.Network.Reduction.Name))
		}
		sides[i] = compare.Side{Network: in.Network, Solution: in.Solution}
		if len(in.History) > 0 {
			sides[i].Reading = in.History[0].ID
		}
	}
	difference, err := compare.Sides(sides[0], sides[1])
	if err != nil {
		return nil, refuse(flow.CodeBadProblem, call.Options, "%v", err)
	}
	tables := map[string]flow.Table{compare.TotalsTable: difference.Totals()}
	call.Note(changeNote, difference.Outcome())
	call.Note(movedNote, "") // an earlier comparison's
	if difference.BothOptimal() {
		tables[compare.ChangesTable] = difference.Changes()
		call.Note(movedNote, difference.Movement())
	}
	return &plugin.Result{Tables: tables}, nil
}
