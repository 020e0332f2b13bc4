package simplex

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// Resume is [Solve] from the problem's start, which must be a feasible flow.
func Resume(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	s := &solver{run: run, problem: p}
	sifter := newSifter(p)
	threshold := LikelyReducedCost(&p.Graph, p.Start.Flow, func(a int) int64 { return startingReducedCost(p, a) })
	priced := forkjoin.Select(len(p.From), func(a int) bool {
		sifter.isPriced[a] = p.Start.Flow[a] > 0 || p.Capacity[a] > 0 && startingReducedCost(p, a) <= threshold
		return sifter.isPriced[a]
	})
	s.addToPricing(priced)
	s.resumeTree()
	return s.finish(sifter)
}

func startingReducedCost(p *engine.MinCost, a int) int64 {
	return p.Cost[a] + p.Start.Potential[p.From[a]] - p.Start.Potential[p.To[a]]
}

// LikelyReducedCost estimates from a sample the reduced cost that about one empty arc for each node stays under.
// After a small change, the new optimum uses few arcs beyond those.
func LikelyReducedCost(g *engine.Graph, flow []int64, reducedCost func(arc int) int64) int64 {
	samples := min(1021, len(flow))
	var sample []int64
	for i := range samples {
		if a := i * len(flow) / samples; flow[a] == 0 {
			sample = append(sample, reducedCost(a))
		}
	}
	slices.Sort(sample)
	if rank := samples * g.Nodes / max(len(g.From), 1); rank < len(sample) {
		return sample[rank]
	}
	return engine.Infinite
}

// resumeTree builds the first tree. It takes the arcs between their bounds, and joins their parts along cheapest
// paths to a busy node. Any part that is left hangs from the root by an empty artificial arc, and so is free to move.
func (s *solver) resumeTree() {
	p, root := s.problem, s.root()
	s.allocateTree()
	isFree := s.splitCycles()
	tails, heads := make([]int32, len(s.arcs)), make([]int32, len(s.arcs))
	for i, a := range s.arcs {
		tails[i], heads[i] = a.tail, a.head
	}
	g := &grower{
		solver: s, isFree: isFree, distance: slices.Repeat([]int64{engine.Infinite}, p.Nodes),
		steps: arclist.NewSteps(p.Nodes, tails, heads, func(i int) bool { return isFree[i] },
			func(int) bool { return true }),
	}
	busiest := int32(0)
	for v := range root {
		s.label[v] = v
		if len(g.steps.Out(v)) > len(g.steps.Out(busiest)) {
			busiest = v
		}
	}
	for v := range root {
		if top := (busiest + v) % root; g.distance[top] != placed {
			s.nodes[top], s.potential[top] = node{parent: root, up: artificialCapacity, arc: artificial},
				p.Start.Potential[top]
			g.growFrom(top)
		}
	}
	s.buildThread(g.order)
}

// splitCycles reverses the full arcs, and marks a forest of those that are strictly between their bounds. Each
// other such arc becomes two: a full one with its flow, and an empty one with the rest of its capacity.
func (s *solver) splitCycles() (isFree []bool) {
	forest := arclist.NewComponents(s.problem.Nodes)
	isFree = make([]bool, len(s.arcs))
	for i := range int32(len(isFree)) {
		a, input := s.arcs[i], s.input[i]
		switch amount := s.problem.Start.Flow[input]; {
		case amount == 0:
		case amount == s.capacity[i]:
			s.reverseArc(i)
		case forest.Join(a.tail, a.head):
			isFree[i] = true
		default:
			s.capacity[i] -= amount
			s.addArc(arc{a.head, a.tail, -a.cost}, ^input, amount)
			isFree = append(isFree, false)
		}
	}
	return isFree
}

const placed = -1

// grower runs Dijkstra's algorithm backward, on the starting reduced costs.
type grower struct {
	*solver
	// steps lead against every priced arc, and along those that are free: strictly between their bounds.
	steps    *arclist.Steps
	isFree   []bool
	distance []int64
	queue    search.Heap
	order    []int32
}

func (g *grower) growFrom(top int32) {
	g.placePart(top, 0)
	for g.queue.Len() > 0 {
		if v, distance := g.queue.Pop(); distance == g.distance[v] {
			g.attach(v, ^g.nodes[v].arc)
			g.placePart(v, distance)
		}
	}
}

// attach hangs v from the node that a step to it starts at.
func (g *grower) attach(v, step int32) {
	i := arclist.Arc(step)
	var amount int64
	if g.isFree[i] {
		amount = g.problem.Start.Flow[g.input[i]]
	}
	n, cost := node{parent: g.steps.Tail(step), up: amount, down: g.capacity[i] - amount, arc: i}, g.arcs[i].cost
	if step < 0 {
		n.up, n.down, cost = n.down, n.up, -cost
	}
	g.nodes[v], g.potential[v] = n, g.potential[n.parent]+cost
}

// placePart places all nodes that free arcs join to first, and offers their other arcs.
func (g *grower) placePart(first int32, distance int64) {
	start, next := g.problem.Start.Potential, len(g.order)
	g.distance[first] = placed
	for g.order = append(g.order, first); next < len(g.order); next++ {
		v := g.order[next]
		for _, step := range g.steps.Out(v) {
			w, i := g.steps.Head(step), arclist.Arc(step)
			if g.distance[w] == placed {
				continue
			}
			if g.isFree[i] {
				g.attach(w, step)
				g.distance[w], g.order = placed, append(g.order, w)
			} else if further := distance + max(g.arcs[i].cost+start[w]-start[v], 0); further < g.distance[w] {
				g.distance[w], g.nodes[w].arc = further, i
				g.queue.Push(w, further)
			}
		}
	}
}
