package refinement

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// contraction merges nodes that no minimum cut can separate, because abundant steps join them: steps
// with more residual capacity than all later rounds can use. The source takes every node that it reaches
// by such steps, the sink every node that reaches it, and the rest form strongly connected components.
type contraction struct {
	whole *maxFlow
	// ceiling exceeds the flow still to be found, and caps the capacities of the contracted network.
	ceiling exact.Number
	// along and against hold the abundant steps, and the same steps reversed.
	along, against *arclist.Steps
	component      []int32
	leaders        []int32 // by component
	// crossing lists the residual steps between components, which are the arcs of the contracted network.
	crossing []int32
}

const (
	sourceComponent = iota
	sinkComponent
	noComponent = -1
)

// contract takes a bound on the flow still to be found.
func (m *maxFlow) contract(bound exact.Number) *contraction {
	c := &contraction{whole: m, ceiling: bound.Add(bound), component: slices.Repeat([]int32{noComponent}, m.Nodes)}
	// An engine may leave cycles, so each of an arc's two steps may come to carry the ceiling, and both
	// trees of a component may pass all that over the same step.
	plenty := c.ceiling.Mul(exact.Int(4 * int64(len(m.From))))
	forward, backward := make([]bool, len(m.From)), make([]bool, len(m.From))
	forkjoin.For(len(m.From), func(lo, hi int) {
		for a := int32(lo); a < int32(hi); a++ {
			forward[a], backward[a] = m.residual(a).Cmp(plenty) > 0, m.residual(^a).Cmp(plenty) > 0
		}
	})
	isForward, isBackward := func(a int) bool { return forward[a] }, func(a int) bool { return backward[a] }
	c.along = arclist.NewSteps(m.Nodes, m.From, m.To, isForward, isBackward)
	c.against = arclist.NewSteps(m.Nodes, m.From, m.To, isBackward, isForward)
	c.addComponent(c.along, m.source)
	c.addComponent(c.against, m.sink)
	// This is Kosaraju's algorithm.
	for _, v := range slices.Backward(c.postorder()) {
		if c.component[v] == noComponent {
			c.addComponent(c.against, v)
		}
	}
	arcs := forkjoin.Select(len(m.From), func(a int) bool { return c.component[m.From[a]] != c.component[m.To[a]] })
	c.crossing = slices.DeleteFunc(m.residualSteps(arcs), func(step int32) bool {
		return c.component[c.along.Head(step)] == sourceComponent || c.component[c.along.Tail(step)] == sinkComponent
	})
	return c
}

// addComponent makes a component of the free nodes that leader reaches.
func (c *contraction) addComponent(steps *arclist.Steps, leader int32) {
	id := int32(len(c.leaders))
	c.leaders, c.component[leader] = append(c.leaders, leader), id
	for stack := []int32{leader}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, step := range steps.Out(v) {
			if w := steps.Head(step); c.component[w] == noComponent {
				c.component[w], stack = id, append(stack, w)
			}
		}
	}
}

// postorder lists the free nodes as a depth-first search along abundant steps leaves them.
func (c *contraction) postorder() (order []int32) {
	seen, scanned := make([]bool, len(c.component)), make([]int32, len(c.component))
	var stack []int32
	visit := func(v int32) {
		if !seen[v] && c.component[v] == noComponent {
			seen[v], stack = true, append(stack, v)
		}
	}
	for start := range int32(len(c.component)) {
		visit(start)
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			if out := c.along.Out(v); int(scanned[v]) < len(out) {
				scanned[v]++
				visit(c.along.Head(out[scanned[v]-1]))
			} else {
				order, stack = append(order, v), stack[:len(stack)-1]
			}
		}
	}
	return order
}

// solve finishes the flow on the contracted network, and returns the source side of the whole one.
func (c *contraction) solve(s *Solver, bound exact.Number, lastExp int) ([]bool, error) {
	rest := c.network()
	exp, side, err := rest.refine(s, allArcs(&rest.Graph), bound, lastExp)
	if err == nil && exp > rest.finestExponent {
		side, err = rest.finish(s, side, rest.cutResidual(side), exp)
	}
	if err != nil {
		return nil, err
	}
	return c.expand(&rest.flow, side), nil
}

// network returns the contracted residual network, with no flow.
func (c *contraction) network() *maxFlow {
	g := graphOf(&c.whole.Graph, c.crossing)
	g.Nodes = len(c.leaders)
	var capacity exact.Column
	for i, step := range c.crossing {
		g.From[i], g.To[i] = c.component[g.From[i]], c.component[g.To[i]]
		capacity.Append(exact.Min(c.whole.residual(step), c.ceiling))
	}
	return &maxFlow{
		pseudoflow: pseudoflow{Graph: g, capacity: &capacity, flow: exact.Repeat(zero, len(c.crossing))},
		source:     sourceComponent, sink: sinkComponent, finestExponent: c.whole.finestExponent,
	}
}

// expand adds a flow of the contracted network to the whole one, and translates its source side.
func (c *contraction) expand(flows *exact.Column, side []bool) []bool {
	excess := make([]exact.Number, len(c.component))
	for i, amount := range flows.All() {
		if !amount.IsZero() {
			step := c.crossing[i]
			tail, head := c.along.Tail(step), c.along.Head(step)
			excess[tail], excess[head] = excess[tail].Sub(amount), excess[head].Add(amount)
			c.whole.push(step, amount)
		}
	}
	// Each leader gathers the excess of its component, and then serves the deficits. The source's
	// component has only deficits, and the sink's only excess.
	c.drain(c.against, excess, 1)
	c.drain(c.along, excess, -1)
	inside := make([]bool, len(c.component))
	for v, id := range c.component {
		inside[v] = side[id]
	}
	return inside
}

// drain moves each imbalance of the given sign to its leader, over a breadth-first tree of the steps.
func (c *contraction) drain(steps *arclist.Steps, excess []exact.Number, sign int) {
	seen, via, order := make([]bool, len(excess)), make([]int32, len(excess)), slices.Clone(c.leaders)
	for _, v := range order {
		seen[v] = true
	}
	for i := 0; i < len(order); i++ {
		for _, step := range steps.Out(order[i]) {
			if w := steps.Head(step); !seen[w] && c.component[w] == c.component[order[i]] {
				seen[w], via[w], order = true, step, append(order, w)
			}
		}
	}
	for _, v := range slices.Backward(order[len(c.leaders):]) {
		if excess[v].Sign() == sign {
			parent := steps.Tail(via[v])
			c.whole.push(^via[v], excess[v])
			excess[parent], excess[v] = excess[parent].Add(excess[v]), zero
		}
	}
}
