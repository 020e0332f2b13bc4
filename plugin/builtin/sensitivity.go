package builtin

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/worth"
)

// The time to study every arc grows with the square of their number. Past the first of these sizes
// it may be minutes, and past the second hours.
const (
	slowToStudy    = 30_000
	tooManyToStudy = 200_000
)

func sensitivityStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "sensitivity",
			Summary: "Says what each capacity, supply and demand is worth, and what closing each arc would cost.",
			Doc: "It gives the tables `sensitivity` and `node-sensitivity`. " +
				"Each figure is what solving again after that one change would show. " +
				"With `top` or `where`, the nodes that are studied are the ends of the chosen arcs. " +
				"An infeasible or unbounded result passes through.",
			Inputs: 1, NeedsSolution: true, Effect: plugin.Inspects,
			Options: []plugin.Option{
				{
					Name: "where", Type: plugin.Formula, Examples: []string{"flow >= capacity"},
					Doc: "Studies only the arcs for which this is true.",
				},
				{
					Name: "top", Type: plugin.Integer, Examples: []string{"100"},
					Doc: "Studies only this many arcs: those with the most flow, after `where`.",
				},
			},
		},
		Validate: func(_ context.Context, call *plugin.Call) error {
			_, err := formulaOf(call.Options.Get("where"), tables.ForCondition)
			if top := call.Options.Get("top"); top.IsSet() && top.Int() < 1 {
				return allFaults(err, top.Errorf(`"top" must be at least 1, not %d`, top.Int()))
			}
			return err
		},
		Run: runSensitivity,
	}
}

func runSensitivity(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
	in := call.Input()
	net := in.Network
	if net.Reduction != nil {
		return nil, refuse(flow.CodeBadPipeline, call.Options,
			"sensitivity studies the limits of your own network; put translate-flow after the solver, to undo %s",
			phrase.Quote(net.Reduction.Name))
	}
	if lacksOptimum(in) {
		return nil, nil
	}
	options, err := chooseStudy(ctx, call)
	if err != nil {
		return nil, err
	}
	options.Progress = func(done, total int) {
		call.Progress(map[string]int64{"studied": int64(done), "left": int64(total - done)})
	}
	figures, err := algorithms.Sensitivity(ctx, net, in.Solution, options)
	if err != nil {
		return nil, err
	}
	out := files.Output{Network: net, Solution: in.Solution}
	arcs, arcWarnings, arcErr := files.Take(ctx, out, files.Arcs)
	nodes, nodeWarnings, nodeErr := files.Take(ctx, out, files.Nodes)
	if err := cmp.Or(arcErr, nodeErr); err != nil {
		return nil, placed(call.Options, err)
	}
	call.Warn(slices.Concat(arcWarnings, nodeWarnings)...)
	call.Note("studied", worth.Summary(net, figures.Arcs))
	given := map[string]flow.Table{}
	maps.Copy(given, in.Tables)
	given[worth.ArcTable] = worth.Arcs(arcs, net.Problem, figures.Arcs)
	given[worth.NodeTable] = worth.Nodes(nodes, net, figures.Nodes)
	return &plugin.Result{Tables: given}, nil
}

// chooseStudy returns the arcs that the options ask for, in their own order, and the nodes at their ends.
func chooseStudy(ctx context.Context, call *plugin.Call) (study algorithms.SensitivityOptions, err error) {
	net, flows, top := call.Input().Network, &call.Input().Solution.Flow, call.Options.Get("top")
	if !top.IsSet() && !call.Options.Get("where").IsSet() {
		return study, checkSizeOfStudy(call, net.NumArcs())
	}
	arcs, err := arcsWhere(ctx, call)
	if err != nil {
		return study, placed(call.Options, err)
	}
	if top.IsSet() && top.Int() < int64(len(arcs)) {
		slices.SortFunc(arcs, func(a, b int32) int {
			return cmp.Or(flows.At(int(b)).Abs().Cmp(flows.At(int(a)).Abs()), cmp.Compare(a, b))
		})
		arcs = slices.Sorted(slices.Values(arcs[:top.Int()]))
	}
	study.Arcs, study.Nodes = []int32{}, []int32{} // nil would mean all
	for _, a := range arcs {
		study.Arcs, study.Nodes = append(study.Arcs, a), append(study.Nodes, net.From[a], net.To[a])
	}
	slices.Sort(study.Nodes)
	study.Nodes = slices.Compact(study.Nodes)
	return study, nil
}

func arcsWhere(ctx context.Context, call *plugin.Call) ([]int32, error) {
	in, setting := call.Input(), call.Options.Get("where")
	if !setting.IsSet() {
		all := make([]int32, in.Network.NumArcs())
		for a := range all {
			all[a] = int32(a)
		}
		return all, nil
	}
	where, err := formulaOf(setting, tables.ForCondition)
	if err != nil {
		return nil, err
	}
	arcs, warnings, err := tables.Matching(ctx, tables.Rows{Network: in.Network, Solution: in.Solution}, where)
	call.Warn(warnings...)
	return arcs, err
}

func checkSizeOfStudy(call *plugin.Call, arcs int) error {
	const advice = `choose some with "top" or "where", as in top: 100, or ask for all with where: "true"`
	switch count := phrase.Count(arcs, "arc"); {
	case arcs > tooManyToStudy:
		return refuse(flow.CodeLimit, call.Options, "studying all %s could take hours; %s", count, advice)
	case arcs > slowToStudy:
		call.Warn(call.Options.Place.Fault(flow.CodeLimit, "studying all %s may take minutes; %s", count, advice))
	}
	return nil
}
