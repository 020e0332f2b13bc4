package report

import (
	"errors"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// state is how an arc stands in the answer, in rising order of interest.
type state uint8

const (
	idle  state = iota
	plain       // there are no flows to show
	flowing
	held // at a lower bound that is not zero
	full
	marked // in the cut, the bottleneck, or the route without a limit
)

// analysis is what a page needs to know about every node and arc.
type analysis struct {
	net        *flow.Network
	sol        *flow.Solution
	infeasible *flow.InfeasibleError
	// shortages are the causes of an infeasible result, of which there is at least one.
	shortages []flow.Shortage
	unbounded *flow.UnboundedError
	optimal   bool
	// isAssignment says that an optimal plan pairs nodes off.
	isAssignment bool

	states []state
	count  [marked + 1]int
	used   int // arcs with flow
	// inside marks the nodes of the source side, of the bottleneck or of the unbounded route.
	// limiting marks the nodes whose own capacity is a limit.
	inside, limiting []bool
	// ends is +1 where flow starts, and -1 where it ends.
	ends   []int8
	labels *flow.Texts

	// horizon is nil unless the network is one over time. expanded is set only on the analysis
	// that draws the sites of such a network once, and is that of the network itself.
	horizon  *horizon
	expanded *analysis

	remainders remainders
	study      *Study
	gains      []Gain
	losses     []Loss
	given      []Table
	highlights map[int]highlight
}

func analyse(r Report) (*analysis, error) {
	if r.Network == nil {
		return nil, errors.New("a report needs a network")
	}
	if err := checkProblem(r); err != nil {
		return nil, err
	}
	net, nodes := r.Network, r.Network.NumNodes()
	f := &analysis{
		net: net, sol: r.Solution, states: make([]state, net.NumArcs()),
		inside: make([]bool, nodes), limiting: make([]bool, nodes), ends: make([]int8, nodes),
	}
	if err := f.readAnswer(r.Explanation); err != nil {
		return nil, err
	}
	if err := f.readStudy(r.Study); err != nil {
		return nil, err
	}
	if err := f.readTables(r.Tables); err != nil {
		return nil, err
	}
	for a, s := range f.states {
		if s == idle && !f.optimal {
			f.states[a] = plain
		}
		f.count[f.states[a]]++
	}
	f.findEnds()
	f.readHorizon()
	f.isAssignment = f.pairsNodesOff()
	f.labels, _ = net.NodeTable.Cells("label")
	if f.labels == nil {
		f.labels, _ = net.NodeTable.Cells("name")
	}
	return f, nil
}

// checkProblem refuses an unknown problem. An undecided one is fine while there is no solution.
func checkProblem(r Report) error {
	problem := r.Network.Problem
	switch {
	case problem != "" && !problem.IsKnown():
		return errors.New("the report's network poses the unknown problem " + phrase.Quote(string(problem)))
	case r.Solution != nil && (problem == "" || r.Solution.Problem != problem):
		return errors.New("the report's solution is of another network")
	}
	return nil
}

func (f *analysis) readAnswer(explanation error) error {
	switch {
	case f.sol == nil:
	case f.sol.Status == flow.Optimal:
		if f.sol.Flow.Len() != f.net.NumArcs() ||
			f.sol.Problem.HasCost() && f.sol.Certificate.Potentials.Len() != f.net.NumNodes() {
			return errors.New("the report's solution is of another network")
		}
		f.optimal = true
		f.readFlows()
		f.readRemainders()
	case f.sol.Status == flow.Infeasible && errors.As(explanation, &f.infeasible):
		f.readShortages()
	case f.sol.Status == flow.Unbounded && errors.As(explanation, &f.unbounded):
		set(f.states, f.unbounded.Route.Arcs, marked)
		set(f.inside, f.unbounded.Route.Nodes, true)
		for i := range f.unbounded.Route.Arcs {
			f.inside[f.unbounded.Route.Tail(f.net, i)] = true
		}
	default:
		return errors.New("a report of a solution that is not optimal needs its explanation")
	}
	return nil
}

func set[T any](list []T, indices []int32, value T) {
	for _, i := range indices {
		list[i] = value
	}
}

func (f *analysis) readFlows() {
	for a := range f.states {
		arc, x := f.net.Arc(a), f.sol.Flow.At(a)
		if !x.IsZero() {
			f.states[a] = flowing
			f.used++
		}
		if x.Equal(arc.Capacity) || arc.Undirected && x.Neg().Equal(arc.Capacity) {
			f.states[a] = full
		} else if !x.IsZero() && x.Equal(arc.Lower) {
			f.states[a] = held
		}
	}
	certificate := &f.sol.Certificate
	for v := range certificate.Tolls.Len() {
		f.limiting[v] = !certificate.Tolls.At(v).IsZero()
	}
	if f.hasCut() {
		set(f.inside, certificate.Cut, true)
		set(f.limiting, certificate.FullNodes, true)
		for _, a := range f.sol.CutArcs(f.net) {
			f.states[a] = marked
		}
	}
}

func (f *analysis) findEnds() {
	if f.fromTerminals() {
		set(f.ends, f.net.Sources, 1)
		set(f.ends, f.net.Sinks, -1)
		return
	}
	for v := range f.net.Supply.Len() {
		f.ends[v] = int8(f.net.Supply.At(v).Sign())
	}
}

func (f *analysis) fromTerminals() bool {
	return f.net.HasTerminals() || f.net.Problem == "" && f.net.ImpliedProblem() == flow.MaxFlow
}

func (f *analysis) hasCut() bool    { return f.optimal && f.sol.Problem.HasValue() }
func (f *analysis) hasPrices() bool { return f.optimal && f.sol.Problem.HasCost() }

// amount is the size of an arc's flow, or 0 where there are no flows.
func (f *analysis) amount(a int) exact.Number {
	if !f.optimal {
		return exact.Number{}
	}
	return f.sol.Flow.At(a).Abs()
}

// direction returns an arc's ends in the order in which its flow runs.
func (f *analysis) direction(a int) (from, to int) {
	if f.optimal && f.sol.Flow.At(a).Sign() < 0 {
		return int(f.net.To[a]), int(f.net.From[a])
	}
	return int(f.net.From[a]), int(f.net.To[a])
}

// name is a node's label or id, cut short.
func (f *analysis) name(v int) string {
	if h := f.horizon; h != nil {
		return f.siteOf(int32(v)) + h.during(h.Nodes[v].Period)
	}
	if f.labels != nil && f.labels.At(v) != "" {
		return truncate(f.labels.At(v), longestText)
	}
	return truncate(f.net.IDs.At(v), longestText)
}

func (f *analysis) arcName(a int) string {
	if f.horizon != nil {
		return f.timedArcName(a)
	}
	return f.name(int(f.net.From[a])) + f.joint(a) + f.name(int(f.net.To[a]))
}

func (f *analysis) joint(a int) string {
	if f.net.Arc(a).Undirected {
		return " – "
	}
	return " → "
}

// arcCost is what the plan pays for the flow on an arc, or 0 where there is no plan.
func (f *analysis) arcCost(a int) exact.Number {
	arc := f.net.Arc(a)
	if arc.Undirected || !f.optimal {
		return arc.Cost.Mul(f.amount(a))
	}
	return arc.Cost.Mul(f.sol.Flow.At(a))
}
