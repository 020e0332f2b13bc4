package files

import (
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

func (w *writing) part(part Part, view table.View) content {
	return w.table(format.Table{Name: string(part), View: view})
}

func (w *writing) cut() (content, error) {
	net, solution := w.Network, w.Solution
	if bottleneck, ok := errors.AsType[*flow.InfeasibleError](w.Explanation); ok {
		return w.part(Cut, tabulate.Cut(net, nil, bottleneck.Arcs, bottleneck.FullNodes)), nil
	}
	if solution.Status != flow.Optimal {
		return nil, w.noFlows()
	}
	if !solution.Problem.HasValue() {
		return nil, w.refuse("an optimal %s solution has no cut; its arcs have a reduced_cost instead",
			solution.Problem)
	}
	return w.part(Cut, tabulate.Cut(net, solution, solution.CutArcs(net), solution.Certificate.FullNodes)), nil
}

func (w *writing) paths() (content, error) {
	if w.Routes == nil && !w.Solution.Flow.Every(exact.Number{}) {
		return nil, w.refuse(`the table "paths" needs the flow split into routes; put the stage decompose before it`)
	}
	return w.table(format.Table{Name: string(Paths), View: tabulate.Paths(w.Network, w.Routes), Routes: w.Routes}), nil
}

func (w *writing) nodes() content {
	view := tabulate.Flat(tabulate.Nodes(w.Network, w.Solution), w.warn)
	w.warnOfOptions(columnOptions(tabulate.Choices(view, &roles.Nodes)))
	return w.part(Nodes, view)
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
	return w.part(Arcs, view), nil
}

func (w *writing) arcs() content {
	net := w.Network
	view := tabulate.Flat(tabulate.Arcs(net, w.Solution), w.warn)
	if w.Solution != nil {
		tabulate.RestoreLabels(view, net)
	}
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
	return w.table(
		format.Table{Name: string(Arcs), View: view, Settings: tabulate.Settings(&stated, w.Solution, choices)})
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
