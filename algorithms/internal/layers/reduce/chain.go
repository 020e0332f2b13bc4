// Package reduce turns the whole model into plain problems, one feature at a
// time. Each step knows how to translate an answer back, certificate included.
//
// Steps keep the indices of nodes and arcs and add new ones at the end, except [Chain.Textbook]
// and [Chain.MeetLowerBounds]. They never change the network that they are given.
package reduce

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
)

// Chain is a network and the steps that led to it. Copies of a chain can go separate ways.
type Chain struct {
	// Net has no absent columns.
	Net *flow.Network
	// Origin maps Net's arcs to those of the first network.
	Origin engine.Origin
	// firstNodes maps Net's nodes to an earlier numbering that extends the first network's. Nil keeps the index.
	firstNodes []int32
	// returnArcs marks the arcs into a source and out of a sink, where lower bounds keep them from
	// being closed: see [Chain.limitReturnArcs]. Arcs past its end are not marked.
	returnArcs []bool
	backs      []func(*interim.Answer)
}

// Start begins a chain at a network that has passed its check.
func Start(net *flow.Network) Chain { return Chain{Net: net.WithDefaults()} }

// Graph returns Net's nodes and arcs.
func (c *Chain) Graph() engine.Graph {
	return engine.Graph{Nodes: c.Net.NumNodes(), From: c.Net.From, To: c.Net.To, Origin: c.Origin}
}

// Back turns an answer for Net into one for the first network.
func (c *Chain) Back(answer *interim.Answer) {
	for _, back := range slices.Backward(c.backs) {
		back(answer)
	}
}

// then adds a step. Arcs gives the former arc behind each new one, or -1; nil keeps the index.
func (c *Chain) then(net *flow.Network, arcs []int32, back func(*interim.Answer)) {
	c.Net, c.Origin = net, c.Origin.Through(arcs)
	if back != nil {
		c.backs = append(slices.Clip(c.backs), back)
	}
}

// draft is a network to which a step adds nodes and arcs, with columns of its own.
type draft struct {
	flow.Network
	nodes int
	// behind gives the former arc behind each arc, or -1.
	behind []int32
}

func newDraft(net *flow.Network) *draft {
	d := &draft{Network: *net, nodes: net.NumNodes(), behind: make([]int32, net.NumArcs())}
	d.From, d.To, d.Undirected = slices.Clone(net.From), slices.Clone(net.To), nil
	for _, column := range d.NumberColumns() {
		*column = column.Clone()
	}
	for a := range d.behind {
		d.behind[a] = int32(a)
	}
	return d
}

// emptyDraft has net's problem and so many nodes, without supplies or arcs.
func emptyDraft(net *flow.Network, nodes int) *draft {
	return &draft{nodes: nodes, behind: []int32{}, Network: flow.Network{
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

// addArc returns the new arc's index. Its lower bound is zero.
func (d *draft) addArc(from, to int32, capacity, cost exact.Number, behind int) int {
	d.From, d.To, d.behind = append(d.From, from), append(d.To, to), append(d.behind, int32(behind))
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
		if missing := field.Rows(&d.Network) - column.Len(); missing > 0 {
			defaults := exact.Repeat(field.Default, missing)
			column.Extend(&defaults)
		}
	}
	return &d.Network
}

// trim drops from an answer the nodes and arcs that were added to net, and maps its route through behind.
func trim(answer *interim.Answer, net *flow.Network, behind []int32) {
	answer.Flow = interim.Prefix(&answer.Flow, net.NumArcs())
	answer.Potentials = interim.Prefix(&answer.Potentials, net.NumNodes())
	for i := range answer.Cuts {
		answer.Cuts[i].Inside = answer.Cuts[i].Inside[:net.NumNodes()]
	}
	answer.Cycle, answer.Path = routeBehind(answer.Cycle, behind), routeBehind(answer.Path, behind)
}

func routeBehind(route, behind []int32) (mapped []int32) {
	for _, a := range route {
		if behind[a] >= 0 {
			mapped = append(mapped, behind[a])
		}
	}
	return mapped
}

// avoidRoot retells each proof of infeasibility that holds root, a node that
// stands for the outside world, from its other side.
func avoidRoot(answer *interim.Answer, root int32) {
	for i, cut := range answer.Cuts {
		if answer.Status == flow.Infeasible && cut.Inside[root] {
			answer.Cuts[i] = cut.Complement()
		}
	}
}

// Branch returns a chain that starts at Net, so that its answers translate back no further.
func (c *Chain) Branch() Chain { return Chain{Net: c.Net, Origin: c.Origin, returnArcs: c.returnArcs} }
