// Package reduce turns the whole model into plain problems, one feature at a
// time. Each step knows how to translate an answer back, certificate included.
//
// Steps keep the indices of nodes and arcs and add new ones at the end, except [Chain.Normalize]
// and [Chain.MeetLowerBounds]. They never change the network that they are given.
package reduce

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/rationing"
)

// Chain is a network and the steps that led to it. Copies of a chain can go separate ways.
type Chain struct {
	// Net has no absent columns, except those of the economics.
	Net *flow.Network
	// Origin maps Net's arcs to those of the first network.
	Origin engine.Origin
	// firstNodes gives each node's index before [Chain.Normalize] dropped nodes. An index below
	// the first network's number of nodes is one of its nodes. Nil means that no node was
	// renumbered.
	firstNodes []int32
	// returnArcs marks the arcs into a source and out of a sink, where lower bounds keep them from
	// being closed: see [Chain.limitReturnArcs]. Arcs past its end are not marked.
	returnArcs []bool
	// Earlier is a plan that the steps carry along, in terms of Net.
	Earlier Plan
	// Weights are by arc, and are carried along as costs are. Arcs past their end weigh nothing.
	Weights exact.Column
	// Claims are the demands that priorities or fair shares rank, until [Chain.FixService] has settled them.
	Claims []rationing.Claim
	// ShareUnit is the step of fair shares, and zero without them.
	ShareUnit    exact.Number
	translations []func(*interim.Answer)
}

// Start begins a chain at a network that has passed its check.
func Start(net *flow.Network) Chain { return Chain{Net: net.WithDefaults()} }

// Graph returns Net's nodes and arcs.
func (c *Chain) Graph() engine.Graph {
	return engine.Graph{Nodes: c.Net.NumNodes(), From: c.Net.From, To: c.Net.To, Origin: c.Origin}
}

// TranslateBack turns an answer for Net into one for the first network.
func (c *Chain) TranslateBack(answer *interim.Answer) {
	for i := range answer.Preferences {
		p := &answer.Preferences[i]
		proof := &interim.Answer{Status: flow.Optimal, Flow: answer.Flow, Potentials: p.Potentials, Tolls: p.Tolls}
		c.TranslateBack(proof)
		p.Potentials, p.Tolls = proof.Potentials, proof.Tolls
	}
	for _, back := range slices.Backward(c.translations) {
		back(answer)
	}
}

// addStep makes net the chain's network. arcs gives the former arc that each new arc stands
// for, or -1; nil means that the indices are unchanged. back, unless nil, translates an answer
// for net to the former network.
func (c *Chain) addStep(net *flow.Network, arcs []int32, back func(*interim.Answer)) {
	c.Net, c.Origin = net, c.Origin.Through(arcs)
	if back != nil {
		c.translations = append(slices.Clip(c.translations), back)
	}
}

// draft is a copy of a network, to which a step adds nodes and arcs.
type draft struct {
	flow.Network
	nodes int
	// origin gives the former arc that each arc stands for, or -1.
	origin []int32
}

func newDraft(net *flow.Network) *draft {
	d := &draft{Network: *net, nodes: net.NumNodes(), origin: make([]int32, net.NumArcs())}
	d.From, d.To, d.Undirected = slices.Clone(net.From), slices.Clone(net.To), nil
	for _, column := range d.NumberColumns() {
		*column = column.Clone()
	}
	for a := range d.origin {
		d.origin[a] = int32(a)
	}
	return d
}

// emptyDraft returns a draft with net's problem and the given number of nodes, but no supplies or arcs.
func emptyDraft(net *flow.Network, nodes int) *draft {
	return &draft{nodes: nodes, origin: []int32{}, Network: flow.Network{
		Problem: net.Problem, Sources: net.Sources, Sinks: net.Sinks, Supply: exact.Repeat(zero, nodes),
	}}
}

var zero exact.Number

func (d *draft) addNode(supply exact.Number) int32 {
	d.Supply.Append(supply)
	d.nodes++
	return int32(d.nodes - 1)
}

func (d *draft) addSupply(v int32, amount exact.Number) {
	d.Supply.Set(int(v), d.Supply.At(int(v)).Add(amount))
}

// addArc adds an arc with a lower bound of zero, and returns its index.
func (d *draft) addArc(from, to int32, capacity, cost exact.Number, origin int) int {
	d.From, d.To, d.origin = append(d.From, from), append(d.To, to), append(d.origin, int32(origin))
	d.Lower.Append(zero)
	d.Capacity.Append(capacity)
	d.Cost.Append(cost)
	return len(d.From) - 1
}

// network returns the draft as a network. Added nodes and arcs get the default of
// each column that addNode and addArc do not fill.
func (d *draft) network() *flow.Network {
	if d.nodes != d.IDs.Len() {
		d.IDs = flow.Numbered(d.nodes)
	}
	for field, column := range d.NumberColumns() {
		staysAbsent := field.IsEconomic && column.Len() == 0
		if missing := field.Rows(&d.Network) - column.Len(); missing > 0 && !staysAbsent {
			defaults := exact.Repeat(field.Default, missing)
			column.Extend(&defaults)
		}
	}
	return &d.Network
}

// trim removes from an answer the nodes and arcs that were added to net, and maps its cycle or path to net's arcs.
func trim(answer *interim.Answer, net *flow.Network, origin []int32) {
	answer.Flow = interim.Prefix(&answer.Flow, net.NumArcs())
	answer.Potentials = interim.Prefix(&answer.Potentials, net.NumNodes())
	for i := range answer.Cuts {
		answer.Cuts[i].Inside = answer.Cuts[i].Inside[:net.NumNodes()]
	}
	answer.Cycle, answer.Path = originalRoute(answer.Cycle, origin), originalRoute(answer.Path, origin)
}

func originalRoute(route, origin []int32) (mapped []int32) {
	for _, a := range route {
		if origin[a] >= 0 {
			mapped = append(mapped, origin[a])
		}
	}
	return mapped
}

// excludeFromCuts replaces each proof of infeasibility that contains root with its complement.
// The root stands for the world outside the network, so it must not appear in an explanation.
func excludeFromCuts(answer *interim.Answer, root int32) {
	for i, cut := range answer.Cuts {
		if answer.Status == flow.Infeasible && cut.Inside[root] {
			answer.Cuts[i] = cut.Complement()
		}
	}
}

// Branch returns a chain that starts at Net, so that its answers translate back no further.
func (c *Chain) Branch() Chain {
	branch := *c
	branch.firstNodes, branch.translations = nil, nil
	return branch
}
