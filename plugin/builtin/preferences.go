package builtin

import (
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/compare"
)

// The options with which a solver chooses among the optimal plans.
var (
	nearestOption = plugin.Option{
		Name: "nearest", Type: plugin.Bool, Default: "false", Examples: []string{"true"},
		Doc: "Of all optimal plans, gives one with the least total change in flow from the plan before the last edits.",
	}
	nearOption = plugin.Option{
		Name: "near", Type: plugin.InputPath, Examples: []string{"yesterday.csv"},
		Doc: "Gives the optimum nearest to a stored plan: a table with `from`, `to` and `flow`, or a solution file.",
	}
	tieBreakOption = plugin.Option{
		Name: "tie-break", Type: plugin.String, Examples: []string{"co2"},
		Doc: "Of all optimal plans, gives one with the least total of flow times this column of the arcs. " +
			"It counts before nearness.",
	}
)

// The labels of the notes about an earlier plan.
const (
	goneNote      = "gone"
	movedFlowNote = "moved flow"
)

// dropPreferenceNotes takes back what was said of the input's solution, for a stage that replaces it.
func dropPreferenceNotes(call *plugin.Call) {
	for _, note := range call.Input().Notes {
		if note.Label == goneNote || note.Label == movedFlowNote || note.Label == tieBreakOption.Name {
			call.Note(note.Label, "")
		}
	}
}

// preferencesOf returns the options for the start and for the choice among the optimal plans.
func preferencesOf(call *plugin.Call) (options []algorithms.Option, err error) {
	dropPreferenceNotes(call)
	in := call.Input()
	near, nearest := call.Options.Get(nearOption.Name), call.Options.Get(nearestOption.Name)
	tieBreak := call.Options.Get(tieBreakOption.Name)
	if r := in.Network.Reduction; r != nil {
		if near.IsSet() || nearest.Bool() || tieBreak.IsSet() {
			return nil, refuse(flow.CodeBadPipeline, call.Options,
				"a choice among the optimal plans is about your own arcs, which %s has replaced; solve without it",
				phrase.Quote(r.Name))
		}
		return nil, nil
	}
	if tieBreak.IsSet() {
		weights, err := files.ArcNumbers(in.Network, tieBreak.Text)
		if err != nil {
			return nil, placed(tieBreak, err)
		}
		options = append(options, algorithms.WithTieBreak(weights))
	}
	var start *flow.Solution
	switch {
	case near.IsSet():
		start, err = storedStart(call, near.Input())
	case in.Earlier != nil && compare.AreComparable(in.Earlier.Network, in.Network):
		earlier := compare.Side{Network: in.Earlier.Network, Solution: in.Earlier.Solution}
		start = compare.StartFor(earlier, compare.Side{Network: in.Network}).Solution
	case nearest.Bool() && in.Solution != nil && in.Solution.Status == flow.Optimal:
		start = in.Solution
	case nearest.Bool():
		call.Warn(nearest.Place.Fault(flow.CodeUnusedData,
			`"nearest" has no effect, as no optimal plan comes before this stage; a stored one goes after "near"`))
	}
	if near.IsSet() || nearest.Bool() {
		options = append(options, algorithms.WithNearest())
	}
	return append(options, algorithms.WithStart(start)), err
}

// checkPlan gives the warnings about a stored plan, and refuses one that cannot be matched to the network.
func checkPlan(call *plugin.Call, plan *files.Plan, net *flow.Network) error {
	warnings, err := compare.CheckPlan(plan.Network, net)
	call.Warn(slices.Concat(plan.Warnings, warnings)...)
	return err
}

func storedStart(call *plugin.Call, file plugin.File) (*flow.Solution, error) {
	net := call.Input().Network
	plan, err := files.ReadPlan(file.Path, files.ReadOptions{Name: file.Name, Columns: files.ArcHeaders(net)})
	if err != nil {
		return nil, err
	}
	if err := checkPlan(call, plan, net); err != nil {
		return nil, err
	}
	start := compare.StartFor(compare.Stored(plan, net), compare.Side{Network: net})
	if start.Gone == 0 {
		return start.Solution, nil
	}
	old, a := plan.Network, start.FirstGone
	example := phrase.Quote(old.IDs.At(int(old.From[a]))) + " → " + phrase.Quote(old.IDs.At(int(old.To[a])))
	if start.Kept == 0 {
		call.Warn(old.ArcTable.Place(a).Fault(flow.CodeUnusedData,
			"no arc that this plan uses, such as %s, is found in the network; is it the plan of another?", example))
	}
	call.Note(goneNote, fmt.Sprintf("%s of %s, such as %s, matched to no arc of the network and counted as moved",
		phrase.Count(start.Gone, "arc"), phrase.Printable(file.Name), example))
	return start.Solution, nil
}

// notePreferences tells how far the solution has moved, and what its tie-break comes to.
func notePreferences(call *plugin.Call, sol *flow.Solution) {
	if preferences := sol.Certificate.Preferences; len(preferences) > 0 && preferences[0].Weights.Len() > 0 {
		var total exact.Number
		for a, amount := range sol.Flow.All() {
			if undirected := call.Input().Network.Undirected; len(undirected) > 0 && undirected[a] {
				amount = amount.Abs()
			}
			total = total.Add(amount.Mul(preferences[0].Weights.At(a)))
		}
		call.Note(tieBreakOption.Name, fmt.Sprintf("%s of %s, the least of any optimal plan",
			total, phrase.Quote(call.Options.Get(tieBreakOption.Name).Text)))
	}
	if sol.Moved == nil {
		return
	}
	text := sol.Moved.String() + " in all, from the earlier plan"
	if slices.ContainsFunc(sol.Certificate.Preferences, func(p flow.Preference) bool { return p.Near.Len() > 0 }) {
		text += "; no plan as good moves less"
	}
	call.Note(movedFlowNote, text)
}
