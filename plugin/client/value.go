package client

import (
	"iter"
	"slices"
	"sync/atomic"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// Value is a handle on a [plugin.Value], which may lie in memory or in files.
// It is immutable, and safe for concurrent use until it is released.
type Value struct {
	content
	// solutionAudited says that the audit of this very value verified its solution. Values that are
	// made from this one do not inherit it, so that a later verify also vouches for the stages between.
	solutionAudited bool
	released        atomic.Bool
}

// content names, for each piece of a value, the part that holds it.
type content struct {
	networks                 []*part // the user's network, then each reduction of it
	solution, routes, tables *part
	explanation              explanation
	notes                    []plugin.Note
	history                  []plugin.Step
	// earlier is the last optimum before the network was changed. It stays until there is a new one.
	earlier plan
	// networkNotes are the notes from before there was a solution. Only they outlast it.
	networkNotes []plugin.Note
	// networkChecked says that the current network is known to pass algorithms.Check.
	networkChecked bool
	// table is set in a value that is one table. If that was made from a solution,
	// the fields above still hold it, for the outcome of the run. No stage gets to see them.
	table *part
	// lacksTable is set in a network without an optimum that stands where a table could not be made of it.
	lacksTable bool
}

// plan holds the parts of a [plugin.Plan], or two nils.
type plan struct{ network, solution *part }

// lastOptimum returns the plan to resume from once the value's network is changed.
func (v *content) lastOptimum() plan {
	if len(v.networks) == 1 && v.solution != nil && v.solution.outcome.Status == flow.Optimal {
		return plan{v.networks[0], v.solution}
	}
	return v.earlier
}

// TableSummary is the size of a table.
type TableSummary struct{ Rows, Columns int }

// Summary is what a [Value] tells without loading its columns. It must not be changed.
type Summary struct {
	// Table is set for a value that is one table. The other fields then tell of the solution that it was made from.
	Table *TableSummary

	Problem     flow.Problem
	Nodes, Arcs int
	// Maximize and Amount are those of the [flow.Network].
	Maximize bool
	Amount   *exact.Number
	// HasEconomics says that the network has a column of [flow.Economics], fair shares or periods.
	HasEconomics bool
	// Reductions are the names of the reductions still to be undone, oldest first.
	Reductions []string
	// Solution is nil if there is none. It lacks its flow and its certificate.
	Solution *flow.Solution
	// Explanation says why the solution is infeasible or unbounded, once a built-in stage has.
	Explanation string
	// Advice is Explanation with its options as data. It may be nil.
	Advice *flow.Advice
	Notes  []plugin.Note
}

// NewValue returns a handle on v, which must have a network or a table and must not change.
func NewValue(v plugin.Value) *Value {
	value := &Value{content: content{notes: v.Notes, networkNotes: v.Notes, history: v.History}}
	for net := v.Network; net != nil; net = net.Reduction.Parent {
		value.networks = append(value.networks, partOf(&plugin.Result{Network: net}))
		if net.Reduction == nil {
			break
		}
	}
	slices.Reverse(value.networks)
	if v.Solution != nil {
		value.solution = partOf(&plugin.Result{Solution: v.Solution})
	}
	if e := v.Earlier; e != nil {
		value.earlier = plan{partOf(&plugin.Result{Network: e.Network}), partOf(&plugin.Result{Solution: e.Solution})}
	}
	if v.Routes != nil {
		value.routes = partOf(&plugin.Result{Routes: v.Routes})
	}
	if v.Tables != nil {
		value.tables = partOf(&plugin.Result{Tables: v.Tables})
	}
	if v.Table != nil {
		value.table = partOf(&plugin.Result{Table: v.Table})
	}
	return value
}

// Release gives up the value's files, unless other values share them. Further calls do nothing.
func (v *Value) Release() {
	if v != nil && !v.released.Swap(true) {
		for p := range v.parts() {
			p.release()
		}
	}
}

// Summary describes the value.
func (v *Value) Summary() Summary {
	s := Summary{Notes: v.notes}
	if v.table != nil {
		s.Table = v.table.table
	}
	if len(v.networks) == 0 {
		return s
	}
	net := v.network()
	s.Problem, s.Nodes, s.Arcs, s.Maximize, s.Amount = net.problem, net.nodes, net.arcs, net.maximize, net.amount
	s.HasEconomics = net.hasEconomics
	s.Explanation, s.Advice = v.explanation.text, v.explanation.advice
	for _, reduced := range v.networks[1:] {
		s.Reductions = append(s.Reductions, reduced.reduction)
	}
	if v.solution != nil {
		s.Solution = v.solution.outcome
	}
	return s
}

// forStage returns as much of the value as a stage gets.
func (v *Value) forStage() *content {
	if v.table == nil {
		return &v.content
	}
	return &content{table: v.table, notes: v.notes, history: v.history}
}

func (v *content) shape() plugin.Shape {
	if v.table != nil {
		return plugin.TableShape
	}
	return plugin.NetworkShape
}

func (v *content) load() (*plugin.Value, error) {
	for p := range v.parts() {
		if err := p.load(); err != nil {
			return nil, err
		}
	}
	loaded := &plugin.Value{Notes: v.notes, History: v.history}
	for _, p := range v.networks {
		loaded.Network = linked(p.result.Network, loaded.Network)
	}
	if v.solution != nil {
		loaded.Solution = v.solution.result.Solution
	}
	if e := v.earlier; e.network != nil {
		loaded.Earlier = &plugin.Plan{Network: e.network.result.Network, Solution: e.solution.result.Solution}
	}
	if v.routes != nil {
		loaded.Routes = v.routes.result.Routes
	}
	if v.tables != nil {
		loaded.Tables = v.tables.result.Tables
	}
	if v.table != nil {
		loaded.Table = v.table.result.Table
	}
	return loaded, nil
}

// linked returns net as a reduction of parent, without changing it.
func linked(net, parent *flow.Network) *flow.Network {
	if parent == nil || net.Reduction.Parent == parent {
		return net
	}
	child, reduction := *net, *net.Reduction
	child.Reduction, reduction.Parent = &reduction, parent
	return &child
}

// encode returns the value as a message, and the files that this names.
func (v *content) encode(store *Store) (m *protocol.Value, files []string, err error) {
	for p := range v.parts() {
		if err := p.save(store); err != nil {
			return nil, nil, err
		}
		files = append(files, p.files...)
	}
	m = v.assemble(func(p *part) *protocol.Result { return p.message })
	if e := v.earlier; e.network != nil {
		m.Earlier = &protocol.Plan{Network: e.network.message.Network, Solution: e.solution.message.Solution}
	}
	return m, files, nil
}

// outline returns a message that has the fields which the value would set. It writes no file, and may lack its arrays.
func (v *content) outline() *protocol.Value { return v.assemble((*part).outline) }

// assemble makes the value's message from those of its parts. It leaves out
// the earlier plan, whose features must be no reason to refuse a plugin.
func (v *content) assemble(messageOf func(*part) *protocol.Result) *protocol.Value {
	m := &protocol.Value{}
	for _, p := range v.networks {
		m.Networks = append(m.Networks, messageOf(p).Network)
	}
	if v.solution != nil {
		m.Solution = messageOf(v.solution).Solution
	}
	if v.routes != nil {
		m.Routes = messageOf(v.routes).Routes
	}
	if v.tables != nil {
		m.Tables = messageOf(v.tables).Tables
	}
	if v.table != nil {
		m.Table = messageOf(v.table).Table
	}
	for _, note := range v.notes {
		m.Notes = append(m.Notes, &protocol.Note{Label: wire.Text(note.Label), Text: wire.Text(note.Text)})
	}
	for _, step := range v.history {
		m.History = append(m.History, &protocol.Step{
			Id: wire.Text(step.ID), Stage: wire.Text(step.Stage), Counters: wire.Counters(step.Counters),
		})
	}
	return m
}

func (v *content) network() *part { return v.networks[len(v.networks)-1] }

func (v *content) retain() {
	for p := range v.parts() {
		p.holders.Add(1)
	}
}

// parts yields a part once for each piece that it holds.
func (v *content) parts() iter.Seq[*part] {
	return func(yield func(*part) bool) {
		others := []*part{v.solution, v.routes, v.tables, v.table, v.earlier.network, v.earlier.solution}
		for _, p := range slices.Concat(v.networks, others) {
			if p != nil && !yield(p) {
				return
			}
		}
	}
}
