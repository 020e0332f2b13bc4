package algorithms

import (
	"context"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// ArcHandle names an arc of a [Session] for as long as that lasts. It is never given to another.
// The first arcs have their indices in the network as handles.
type ArcHandle int

// NodeHandle is the like for a node.
type NodeHandle int

// Session solves a network again and again as it changes, each time from its last optimum.
// It is not safe for concurrent use. Of the network it keeps the model, and not the user's other columns.
type Session struct {
	options []Option
	// net owns its columns, of which only those of the economics may be absent. Removed rows stay in it until
	// the next solve.
	net   flow.Network
	arcs  handles[ArcHandle]
	nodes handles[NodeHandle]
	// flows and potentials are those of the last optimum, by row of net.
	flows, potentials exact.Column
	hasOptimum        bool
	// lost lists the arcs that had flow in the last optimum and are no longer rows of net.
	lost []FlowChange
}

// FlowChange is an arc whose flow differs from that in the last optimum. An arc that is new or removed has none.
type FlowChange struct {
	Arc           ArcHandle
	Before, After exact.Number
}

// SessionResult is the outcome of one solve. Later changes to the session leave it as it is.
type SessionResult struct {
	Network  *flow.Network
	Solution *flow.Solution
	// Arcs and Nodes give the handle of each of the network's rows, in ascending order.
	Arcs  []ArcHandle
	Nodes []NodeHandle
	// Changes are in the order of their handles. There are none unless the solution is optimal.
	Changes []FlowChange
}

// NewSession starts from a network that passes [Check]. The options hold for every solve, as [WithNearest] may.
func NewSession(net *flow.Network, options ...Option) (*Session, error) {
	if err := checkSolvable(net); err != nil {
		return nil, err
	}
	s := &Session{
		options: slices.Clone(options), net: *net.WithDefaults(),
		arcs: newHandles[ArcHandle]("arc", net.NumArcs()), nodes: newHandles[NodeHandle]("node", net.NumNodes()),
		flows: exact.Repeat(exact.Number{}, net.NumArcs()), potentials: exact.Repeat(exact.Inf(), net.NumNodes()),
	}
	s.net.ArcTable, s.net.NodeTable, s.net.Layout, s.net.Reduction = flow.Table{}, flow.Table{}, nil, nil
	s.net = *copyOf(&s.net)
	s.net.IDs = flow.Texts{}
	for v := range net.NumNodes() {
		s.net.IDs.Append(net.IDs.At(v))
	}
	if len(s.net.Undirected) == 0 {
		s.net.Undirected = make([]bool, net.NumArcs())
	}
	return s, nil
}

// copyOf returns a network that neither changing a number nor adding a row to net affects.
func copyOf(net *flow.Network) *flow.Network {
	c := *net
	c.From, c.To, c.Undirected = slices.Clip(c.From), slices.Clip(c.To), slices.Clip(c.Undirected)
	for _, column := range c.NumberColumns() {
		*column = column.Clone()
	}
	return &c
}

// Solve answers the network as it now stands, as the function [Solve] does, with further options for this time only.
// The result is nil where that function's solution is. After any failure, the last optimum remains the start.
func (s *Session) Solve(ctx context.Context, options ...Option) (*SessionResult, error) {
	s.dropRemoved()
	net := copyOf(&s.net)
	options = slices.Concat(s.options, options)
	if s.hasOptimum {
		start := &flow.Solution{Flow: s.flows.Clone(), Certificate: flow.Certificate{Potentials: s.potentials}}
		for _, change := range s.lost {
			start.Flow.Append(change.Before)
		}
		options = append(options, WithStart(start))
	}
	solution, err := Solve(ctx, net, options...)
	if solution == nil {
		return nil, err
	}
	result := &SessionResult{
		Network: net, Solution: solution, Arcs: slices.Clone(s.arcs.ofRows), Nodes: slices.Clone(s.nodes.ofRows),
	}
	if solution.Status == flow.Optimal {
		result.Changes = s.adopt(solution)
	}
	return result, err
}

// adopt makes a solution the last optimum, and returns how it differs from the one before.
func (s *Session) adopt(solution *flow.Solution) []FlowChange {
	changes := s.lost
	for _, a := range changedRows(&s.flows, &solution.Flow) {
		changes = append(changes, FlowChange{s.arcs.ofRows[a], s.flows.At(int(a)), solution.Flow.At(int(a))})
	}
	slices.SortFunc(changes, func(x, y FlowChange) int { return int(x.Arc - y.Arc) })
	s.flows, s.lost, s.hasOptimum = solution.Flow.Clone(), nil, true
	if potentials := &solution.Certificate.Potentials; potentials.Len() > 0 {
		s.potentials = potentials.Clone()
	}
	return changes
}

// Flow returns an arc's flow in the last optimum.
func (s *Session) Flow(arc ArcHandle) (exact.Number, error) {
	a, err := s.arcs.row(arc)
	if err != nil {
		return exact.Number{}, err
	}
	return s.flows.At(a), nil
}
