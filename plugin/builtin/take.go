package builtin

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/compare"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/worth"
	"github.com/penstock-flow/penstock/plugin/internal/deferred"
)

// tableChoices completes the description of an option that names one table of a network.
const tableChoices = "`arcs`, `nodes`, `cut`, `paths` or `costs`; `changes` or `totals` after `compare`; " +
	"`sensitivity` or `node-sensitivity` after `sensitivity`; `curve` or `cut-tree` after the stage of that name; " +
	"or `PLUGIN/NAME` for one that a plugin's stage gave. `paths` decomposes the flow if no stage has."

func takeStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "take",
			Summary: "Gives one table of a network, with its results, as `write` would write it.",
			Doc: "The summary and the exit code remain those of the solution. If the problem is infeasible or " +
				"unbounded there is no table of flows, so the stages that need it are left out, with a message " +
				"for each output.",
			Inputs: 1, Effect: plugin.Transforms, Gives: plugin.TableShape,
			Options: []plugin.Option{{
				Name: "table", Type: plugin.String, Default: string(files.Arcs), Examples: []string{"nodes"},
				Doc: "The table: " + tableChoices,
			}},
		},
		Validate: func(_ context.Context, call *plugin.Call) error { return checkTableName(call.Options.Get("table")) },
		Run: func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
			t, err := take(ctx, call, call.Input())
			if t == nil && err == nil && !lacksOptimum(call.Input()) {
				err = refuse(flow.CodeBadProblem, call.Options, "there is no such table, as %s", noComparison)
			}
			return &plugin.Result{Table: t}, err
		},
	}
}

const noComparison = "a side of the comparison has no optimum"

// stageOfTable names, for each table that a built-in stage gives beside a network, that stage.
var stageOfTable = map[string]string{
	compare.ChangesTable: "compare", compare.TotalsTable: "compare",
	worth.ArcTable: "sensitivity", worth.NodeTable: "sensitivity", "curve": "curve", "cut-tree": "cut-tree",
}

func lacksOptimum(in *plugin.Value) bool {
	return in.Solution != nil && in.Solution.Status != flow.Optimal
}

// whyNoTable says why a table is absent although the stage that gives it has run.
func whyNoTable(in *plugin.Value) string {
	if lacksOptimum(in) {
		return "the problem is " + string(in.Solution.Status)
	}
	return noComparison
}

func checkTableName(table plugin.Setting) error {
	known := tableNames(slices.Sorted(maps.Keys(stageOfTable))...)
	if table.IsSet() && !slices.Contains(known, table.Text) && !strings.Contains(table.Text, "/") {
		return table.Errorf("there is no table %s (a plugin's is PLUGIN/NAME)%s",
			phrase.Quote(table.Text), phrase.Suggest(table.Text, known))
	}
	return nil
}

// tableNames lists the tables that every network has, and then those given.
func tableNames(given ...string) []string { return enumOf(files.Parts(), given...).Values }

// stageTableAsked returns the name of the table asked for, if it is one that a stage must give.
func stageTableAsked(options plugin.Setting) string {
	if name := options.Get("table").Text; !slices.Contains(tableNames(), name) {
		return name
	}
	return ""
}

// take returns the table of a network that the option "table" names. That is nil where it lacks an optimum.
func take(ctx context.Context, call *plugin.Call, in *plugin.Value) (*flow.Table, error) {
	if name := stageTableAsked(call.Options); name != "" {
		_, t, err := stageTable(call, in, name)
		return t, err
	}
	part := files.Part(call.Options.Get("table").Text)
	out, err := outputOf(ctx, in, part, false)
	if err == nil {
		err = checkRoutesFitTable(call, out)
	}
	if err != nil {
		return nil, err
	}
	t, warnings, err := files.Take(ctx, out, part)
	call.Warn(warnings...)
	if errors.Is(err, files.ErrNoFlows) {
		return nil, nil
	}
	return t, placed(call.Options, err)
}

// outputOf returns a network with what one of its tables needs. Routes are there for the table of paths, which
// decomposes the flow if no stage has. With withRoutes, those of an earlier stage are there in any case.
func outputOf(ctx context.Context, in *plugin.Value, part files.Part, withRoutes bool) (out files.Output, err error) {
	out = files.Output{Network: in.Network, Solution: in.Solution}
	if part == files.Cut {
		out.Explanation = explanationOf(in)
	}
	if part != files.Paths && !withRoutes {
		return out, nil
	}
	out.Routes = in.Routes
	isUnlisted := deferred.Is(in.Routes) || in.Routes == nil && part == files.Paths
	if isUnlisted && in.Solution != nil && in.Solution.Status == flow.Optimal {
		out.Decomposition, err = algorithms.DecomposeLazily(ctx, in.Network, in.Solution)
	}
	return out, err
}

// stageTable returns a table that a stage gave, and its name without any plugin's.
// The table is nil where its stage has run, and had no optimum to make it from.
func stageTable(call *plugin.Call, in *plugin.Value, name string) (string, *flow.Table, error) {
	asked := call.Options.Get("table")
	if owner, own, isPlugins := strings.Cut(name, "/"); isPlugins {
		if !slices.ContainsFunc(in.History, func(s plugin.Step) bool { return strings.HasPrefix(s.Stage, owner+"/") }) {
			return "", nil, asked.Errorf("no stage gave a table %s: none of the plugin %s comes before",
				phrase.Quote(name), phrase.Quote(owner))
		}
		name = own
	}
	stage := stageOfTable[name]
	hasRun := func(s plugin.Step) bool { return s.Stage == stage }
	switch t, isPresent := in.Tables[name]; {
	case isPresent:
		return name, &t, nil
	case name == compare.ChangesTable && compare.In(in.Tables):
		return name, nil, nil
	case stage != "" && stage != "compare" && lacksOptimum(in) && slices.ContainsFunc(in.History, hasRun):
		return name, nil, nil
	case stage != "" && slices.ContainsFunc(in.History, hasRun):
		return "", nil, asked.Errorf("the table %s is gone, as a later stage gave a new network, solution or tables; "+
			"put %s after that", phrase.Quote(name), stage)
	case stage != "":
		return "", nil, asked.Errorf("the table %s comes from %s, which must stand before this stage",
			phrase.Quote(name), stage)
	}
	return "", nil, asked.Errorf("no stage gave a table %s%s",
		phrase.Quote(name), phrase.Suggest(name, slices.Sorted(maps.Keys(in.Tables))))
}
