package presolve

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// core is what is left after folding, with its nodes numbered anew.
type core struct {
	engine.Graph
	capacity, cost []int64
	index          []int32 // by input node, counted from 1; 0 if it is not in the core
	// link gives, by arc, the link that the arc is part of. It is the bitwise complement of that
	// index if the arc runs against the link.
	link []int32
}

func (c *core) node(v int32) int32 {
	if c.index[v] == 0 {
		c.Nodes++
		c.index[v] = int32(c.Nodes)
	}
	return c.index[v] - 1
}

func (c *core) add(l *link, id int32, capacity, cost int64) {
	from, to := c.node(l.from), c.node(l.to)
	if id < 0 {
		from, to = to, from
	}
	if capacity > 0 {
		c.From, c.To, c.link = append(c.From, from), append(c.To, to), append(c.link, id)
		c.capacity, c.cost = append(c.capacity, capacity), append(c.cost, cost)
	}
}

func (c *core) addFlows(coreFlow, linkFlow []int64) {
	for a, id := range c.link {
		if id < 0 {
			linkFlow[^id] -= coreFlow[a]
		} else {
			linkFlow[id] += coreFlow[a]
		}
	}
}

// MaxFlowPlan is [NewPlan] for a max-flow problem.
func MaxFlowPlan(p *engine.MaxFlow) *Plan {
	return NewPlan(&p.Graph, func(a int) bool { return p.To[a] == p.Source || p.From[a] == p.Sink }, p.Source, p.Sink)
}

// MaxFlow folds p, calls solve on what is left, and unfolds the answer.
func (plan *Plan) MaxFlow(
	run *engine.Run, p *engine.MaxFlow, solve engine.MaxFlowFunc,
) (flow []int64, sourceSide []bool, err error) {
	capacity := func(a int) int64 { return min(p.Capacity[a], p.Bound) }
	// A cost of 1 keeps flow from circling inside a link.
	f, err := plan.fold(run, capacity, func(int) int64 { return 1 }, make([]int64, p.Nodes))
	if err != nil {
		return nil, nil, err
	}
	c := &core{index: make([]int32, p.Nodes)}
	source, sink := c.node(p.Source), c.node(p.Sink)
	for id := range int32(len(plan.links)) {
		if l := &plan.links[id]; l.open {
			c.add(l, id, f.most(f.curves[id]), 0)
			c.add(l, ^id, -f.curves[id].least, 0)
		}
	}
	coreFlow, _, err := solve(run,
		&engine.MaxFlow{Graph: c.Graph, Capacity: c.capacity, Bound: p.Bound, Source: source, Sink: sink})
	if err != nil {
		return nil, nil, err
	}
	flow = make([]int64, len(plan.links))
	c.addFlows(coreFlow, flow)
	f.unfoldFlows(flow)
	return slices.Clone(flow[:len(p.From)]), arclist.Reach(p.Nodes, p.From, p.To, []int32{p.Source},
		func(a int) bool { return flow[a] < capacity(a) }, func(a int) bool { return flow[a] > 0 }), nil
}

// MinCostPlan is [NewPlan] for a min-cost problem.
func MinCostPlan(p *engine.MinCost) *Plan { return NewPlan(&p.Graph, func(int) bool { return false }) }

// MinCost folds p, calls solve on what is left, and unfolds the answer.
func (plan *Plan) MinCost(
	run *engine.Run, p *engine.MinCost, solve engine.MinCostFunc,
) (flow, potential []int64, err error) {
	capacity := func(a int) int64 { return min(p.Capacity[a], p.Bound) }
	f, err := plan.fold(run, capacity, func(a int) int64 { return p.Cost[a] }, slices.Clone(p.Supply))
	if err != nil {
		return nil, nil, err
	}
	flow = make([]int64, len(plan.links))
	c := f.expandCurves(flow)
	rest, err := c.problem(f.supply)
	if err != nil {
		return nil, nil, err
	}
	coreFlow, corePotential, err := solve(run, rest)
	if err != nil {
		return nil, nil, err
	}
	c.addFlows(coreFlow, flow)
	f.unfoldFlows(flow)
	potential = make([]int64, p.Nodes)
	for v, index := range c.index {
		if index > 0 {
			potential[v] = corePotential[index-1]
		}
	}
	f.unfoldPotentials(flow, potential)
	for a, from := range p.From {
		if from == p.To[a] && p.Cost[a] < 0 {
			flow[a] = f.capacity(a)
		}
	}
	return slices.Clone(flow[:len(p.From)]), potential, nil
}

// expandCurves gives each open link the flow nearest zero that it allows, and
// makes an arc of each piece: forward above that flow, and backward below.
func (f *folding) expandCurves(flow []int64) *core {
	c := &core{index: make([]int32, len(f.supply))}
	for id := range int32(len(f.links)) {
		l := &f.links[id]
		if !l.open {
			continue
		}
		start := min(max(0, f.curves[id].least), f.most(f.curves[id]))
		flow[id] = start
		f.supply[l.from] -= start
		f.supply[l.to] += start
		at, list := f.flatten(f.curves[id], false, f.buffer)
		for _, p := range list {
			c.add(l, id, min(p.length, at+p.length-start), p.slope)
			c.add(l, ^id, min(p.length, start-at), -p.slope)
			at += p.length
		}
	}
	return c
}

func (c *core) problem(supply []int64) (*engine.MinCost, error) {
	p := &engine.MinCost{Graph: c.Graph, Capacity: c.capacity, Cost: c.cost, Supply: make([]int64, c.Nodes), Bound: 1}
	for v, amount := range supply {
		if c.index[v] > 0 {
			p.Supply[c.index[v]-1] = amount
		} else if amount != 0 {
			return nil, engine.ErrInfeasible
		}
	}
	for a, cost := range c.cost {
		p.Bound = max(p.Bound, c.capacity[a]+1)
		if max(cost, -cost) > engine.CostLimit(c.Nodes) {
			return nil, engine.ErrCostRange
		}
	}
	return p, nil
}
