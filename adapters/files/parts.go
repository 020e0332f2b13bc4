package files

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Take returns one table of an output, as [Write] would write it. It shares the user's own columns, and each
// row keeps its place. An error that wraps [ErrNoFlows] says that the solution has nothing to put in the table.
func Take(ctx context.Context, out Output, part Part) (_ *flow.Table, warnings []flow.Fault, err error) {
	w := &writing{Output: out, WriteOptions: WriteOptions{Table: cmp.Or(part, Arcs)}}
	if err := cmp.Or(checkChoice("table", part, Parts()), w.checkOutput()); err != nil {
		return nil, nil, err
	}
	view, err := w.view()
	if err != nil {
		return nil, nil, err
	}
	w.restoreSites(view)
	t, err := view.Store(ctx)
	return t, w.warnings, err
}

// restoreSites shows a network over time by the user's own ids. A route has no period, and so keeps those of its nodes.
func (w *writing) restoreSites(view table.View) {
	if w.Table != Paths {
		tabulate.RestoreSites(w.Network, view)
	}
}

// view returns the table that is asked for.
func (w *writing) view() (table.View, error) {
	net, solution := w.Network, w.Solution
	switch {
	case w.Table == Cut:
		return w.cut()
	case solution != nil && solution.Status != flow.Optimal:
		return table.View{}, w.noFlows()
	case w.Table == Paths && w.Routes == nil && w.Decomposition == nil && !solution.Flow.Every(exact.Number{}):
		return table.View{},
			w.refuse(`the table "paths" needs the flow split into routes; put the stage decompose before it`)
	case w.Table == Paths:
		return tabulate.Paths(net, cmp.Or(w.routes(), &flow.Decomposition{})), nil
	case w.Table == Costs && !solution.Problem.HasCost():
		return table.View{}, w.refuse("a %s solution has no costs; for the cheapest such flow, use %s",
			solution.Problem, option.Problem(flow.MinCostMaxFlow))
	case w.Table == Costs:
		return tabulate.Costs(net, solution), nil
	case w.Table == Nodes:
		return tabulate.Flat(tabulate.Nodes(net, solution), w.warn), nil
	}
	view := tabulate.Flat(tabulate.Arcs(net, solution), w.warn)
	if solution != nil {
		tabulate.RestoreLabels(view, net)
	}
	return view, nil
}

// part writes the table that is asked for.
func (w *writing) part() (content, error) {
	view, err := w.view()
	t := format.Table{Name: string(cmp.Or(w.Table, Arcs)), View: view}
	switch {
	case err != nil:
		return nil, err
	case w.Table == Paths:
		t.Routes = w.routes()
	case w.Table == Nodes:
		w.warnOfOptions(columnOptions(tabulate.Choices(view, &roles.Nodes)))
	case w.Table != Cut && w.Table != Costs:
		t.Settings = w.settingsOfArcs(view)
	}
	if w.Solution != nil { // without one, the table is a conversion that must read back as the same network
		w.restoreSites(view)
	}
	return w.table(t), nil
}

func (w *writing) cut() (table.View, error) {
	net, solution := w.Network, w.Solution
	if bottleneck, ok := errors.AsType[*flow.InfeasibleError](w.Explanation); ok {
		return tabulate.Cut(net, nil, bottleneck.Arcs, bottleneck.FullNodes), nil
	}
	if solution.Status != flow.Optimal {
		return table.View{}, w.noFlows()
	}
	if !solution.Problem.HasValue() {
		return table.View{}, w.refuse("an optimal %s solution has no cut; its arcs have a reduced_cost instead",
			solution.Problem)
	}
	return tabulate.Cut(net, solution, solution.CutArcs(net), solution.Certificate.FullNodes), nil
}

func (w *writing) matrix() (content, error) {
	view, err := tabulate.Matrix(w.Network, w.Solution)
	if err != nil {
		return nil, w.refuse("%v", err)
	}
	if lost := tabulate.MatrixLosses(w.Network); w.Solution == nil && len(lost) > 0 {
		w.warn("a matrix could not carry the %s", strings.Join(lost, ", "))
	}
	w.warnOfOptions(problemOptions(w.Network))
	return w.table(format.Table{Name: string(Arcs), View: view}), nil
}

// settingsOfArcs returns the problem that a table of arcs poses, and warns of what the file will not say.
func (w *writing) settingsOfArcs(view table.View) []table.Setting {
	net := w.Network
	choices := tabulate.Choices(view, &roles.Arcs)
	// Beside a solution, a separate table of nodes is still at hand, and so is no loss.
	nodesCameWithArcs := strings.HasPrefix(net.NodeTable.File, net.ArcTable.File) && len(net.NodeTable.Columns) > 0
	if w.Table == "" && (w.Solution == nil || nodesCameWithArcs) {
		if lost := tabulate.NodeLosses(net); len(lost) > 0 {
			w.warn(`a table of arcs could not carry the %s; they are in the table "nodes", `+
				`and xlsx or GraphML holds both`,
				strings.Join(lost, ", "))
		}
	}
	if !w.entry.HoldsSettings {
		w.warnOfOptions(append(problemOptions(net), columnOptions(choices)...))
	}
	// Were the problem stated where the supplies imply it, the arcs alone would pass for a circulation.
	stated := *net
	if net.Problem == net.ImpliedProblem() && net.Amount == nil {
		stated.Problem = ""
	}
	return tabulate.Settings(&stated, w.Solution, choices)
}

// warnOfOptions names the options that it takes to read a converted table.
// A table with a solution is a result rather than a conversion, and gets no warning.
func (w *writing) warnOfOptions(options []any) {
	if len(options) > 0 && w.Solution == nil {
		w.warn("the table could not carry all of the problem; read it with"+strings.Repeat(" %s", len(options)),
			options...)
	}
}

func columnOptions(choices map[string]string) (options []any) {
	for _, key := range slices.Sorted(maps.Keys(choices)) {
		options = append(options, option.Column(key, choices[key]))
	}
	return options
}

func problemOptions(net *flow.Network) []any {
	options := slices.Concat(terminalOptions(net, net.Sources, option.Source),
		terminalOptions(net, net.Sinks, option.Sink))
	if net.Problem != "" && net.Problem != net.ImpliedProblem() {
		options = append(options, option.Problem(net.Problem))
	}
	if net.Amount != nil {
		options = append(options, option.AmountOf(*net.Amount))
	}
	if net.Maximize {
		options = append(options, option.Maximize)
	}
	if net.SupplyAtMost {
		options = append(options, option.SupplyAtMost)
	}
	if net.DemandAtMost {
		options = append(options, option.DemandAtMost)
	}
	if net.FairShare {
		options = append(options, option.FairShare)
	}
	return options
}

func terminalOptions(net *flow.Network, terminals []int32, naming func(id string) flow.Option) (options []any) {
	const most = 4
	for _, v := range terminals[:min(most, len(terminals))] {
		options = append(options, naming(net.IDs.At(int(v))))
	}
	if len(terminals) > most {
		options = append(options, fmt.Sprintf("(and %d more)", len(terminals)-most))
	}
	return options
}
