// Package maxflownet is the residual network that the fast max-flow engines share.
//
// It has no terminals. The arcs out of the source and into the sink start
// saturated, which leaves each node an excess or a deficit; an engine moves
// excess until none can reach a deficit. What is left then goes back where it
// came from, and the result is a maximum flow.
package maxflownet

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// Amount is the integer type of the residual capacities. It has 32 bits where they all fit.
type Amount interface{ int32 | int64 }

// Arc is a residual arc. Reverse is the index of the arc that runs the other way.
type Arc[T Amount] struct {
	Head     int32
	Reverse  int32
	Residual T
}

// Network lists the arcs out of node v at Arcs[First[v]:First[v+1]].
type Network[T Amount] struct {
	First []int32
	Arcs  []Arc[T]
	// Excess is negative for a deficit.
	Excess []int64

	problem *engine.MaxFlow
	// capacity is each arc's residual capacity before any flow was sent.
	capacity []T
	// sourceFlow and sinkFlow are, by node, the flow from the source and the flow to the sink.
	sourceFlow, sinkFlow []int64
	// flow is the result. Until then it holds each input arc's index in Arcs.
	flow []int64
}

// Engine moves excess until none can reach a deficit.
type Engine[T Amount] func(*engine.Run, *Network[T]) error

// Solve does the job of an [engine.MaxFlowFunc] with the given engine. The engine comes in a
// 32-bit and a 64-bit version, and the capacities decide which of them runs.
func Solve(
	run *engine.Run, p *engine.MaxFlow, narrow Engine[int32], wide Engine[int64],
) (flow []int64, sourceSide []bool, err error) {
	c := countArcs(p)
	if c.largest <= math.MaxInt32/2 {
		return solve(run, build[int32](p, c), narrow)
	}
	return solve(run, build[int64](p, c), wide)
}

func solve[T Amount](run *engine.Run, g *Network[T], move Engine[T]) (flow []int64, sourceSide []bool, err error) {
	if err := move(run, g); err != nil {
		return nil, nil, err
	}
	// Excess and deficit are left on opposite sides of the cut, so the two never meet.
	var excessErr, deficitErr error
	forkjoin.Both(len(g.Arcs), func() {
		sourceSide = g.reachFromExcess()
		excessErr = g.returnLeftovers(run.Context, g.sourceFlow, 1)
	}, func() {
		deficitErr = g.returnLeftovers(run.Context, g.sinkFlow, -1)
	})
	if excessErr != nil || deficitErr != nil {
		return nil, nil, run.Context.Err()
	}
	return g.inputFlows(), sourceSide, nil
}

// Nodes returns the number of nodes. The source and the sink are among them, without arcs.
func (g *Network[T]) Nodes() int32 { return int32(len(g.Excess)) }

// Fork returns a copy on which another engine can move excess at the same time.
func (g *Network[T]) Fork() *Network[T] {
	fork := *g
	fork.Arcs, fork.Excess = memory.Make[Arc[T]](len(g.Arcs)),
		append(memory.Make[int64](len(g.Excess))[:0], g.Excess...)
	forkjoin.For(len(g.Arcs), func(lo, hi int) { copy(fork.Arcs[lo:hi], g.Arcs[lo:hi]) })
	return &fork
}

// Prefetch fetches the first of a node's arcs into the cache, for a scan that is soon to come.
func (g *Network[T]) Prefetch(v int32) {
	const mostArcs = 16
	first := g.First[v]
	memory.Prefetch(g.Arcs[first:min(g.First[v+1], first+mostArcs)])
}

// Push moves amount along an arc, and leaves the excesses to the caller.
func (g *Network[T]) Push(a *Arc[T], amount T) {
	a.Residual -= amount
	g.Arcs[a.Reverse].Residual += amount
}

// forEachHalf runs a pass over both halves of the input arcs, in parallel. Opposite arcs are
// paired only within a half, so the split must be the same on every machine.
func forEachHalf(p *engine.MaxFlow, pass func(half, lo, hi int)) {
	m := len(p.From)
	middle := m / 4 * 2 // an even index, so that the split falls between two pairs of opposite arcs
	forkjoin.Both(m, func() { pass(0, 0, middle) }, func() { pass(1, middle, m) })
}

// arcCounts is what the first pass over the input learns.
type arcCounts struct {
	degree  [2][]int32 // by half and node
	largest int64      // the greatest capacity between inner nodes
}

func countArcs(p *engine.MaxFlow) *arcCounts {
	c := &arcCounts{}
	var largest [2]int64
	forEachHalf(p, func(half, lo, hi int) {
		degree, most := memory.Make[int32](p.Nodes), int64(0)
		from, to, capacity := p.From[:hi], p.To[:hi], p.Capacity[:hi]
		source, sink := p.Source, p.Sink
		for a := lo; a < hi; a++ {
			u, v := from[a], to[a]
			if u == source || u == sink || v == source || v == sink || u == v {
				continue
			}
			degree[u]++
			degree[v]++
			most = max(most, capacity[a])
			if a+1 < hi && from[a+1] == v && to[a+1] == u {
				a++
				most = max(most, capacity[a])
			}
		}
		c.degree[half], largest[half] = degree, most
	})
	c.largest = min(max(largest[0], largest[1]), p.Bound)
	return c
}

// Marks in Network.flow for the input arcs that have no index in Arcs.
const (
	unused     = -1
	fromSource = -2
	toSink     = -3
	direct     = -4
)

// build lays out the residual network. If an input arc is followed by its opposite, the two
// share one pair of residual arcs.
func build[T Amount](p *engine.MaxFlow, c *arcCounts) *Network[T] {
	g := &Network[T]{problem: p, First: memory.Make[int32](p.Nodes + 1), flow: memory.Make[int64](len(p.From))}
	total := int32(0)
	for v := range p.Nodes {
		early, late := c.degree[0][v], c.degree[1][v]
		g.First[v], c.degree[0][v], c.degree[1][v] = total, total, total+early
		total += early + late
	}
	g.First[p.Nodes], g.Arcs = total, memory.Make[Arc[T]](int(total))
	forEachHalf(p, func(half, lo, hi int) { g.placeArcs(c.degree[half], lo, hi) })
	forkjoin.Both(len(p.From), g.saturateTerminalArcs, func() {
		g.capacity = memory.Make[T](len(g.Arcs))
		for i := range g.capacity {
			g.capacity[i] = g.Arcs[i].Residual
		}
	})
	if p.Start != nil {
		g.send(p.Start.Flow)
	}
	return g
}

// send puts a flow, which respects the capacities, on the arcs between inner nodes.
// Like any pseudoflow it is a valid start, since whatever is left over can be returned along it.
func (g *Network[T]) send(flow []int64) {
	for a, amount := range flow {
		if index := g.flow[a]; amount != 0 && index >= 0 {
			g.Push(&g.Arcs[index], T(amount))
			g.Excess[g.problem.From[a]] -= amount
			g.Excess[g.problem.To[a]] += amount
		}
	}
}

// placeArcs stores the input arcs from lo up to hi. free holds each node's next unused index in Arcs.
func (g *Network[T]) placeArcs(free []int32, lo, hi int) {
	p, arcs := g.problem, g.Arcs
	from, to, capacity, index := p.From[:hi], p.To[:hi], p.Capacity[:hi], g.flow[:hi]
	source, sink, bound := p.Source, p.Sink, p.Bound
	for a := lo; a < hi; a++ {
		switch u, v := from[a], to[a]; {
		case u == v || u == sink || v == source:
			index[a] = unused
		case u == source && v == sink:
			index[a] = direct
		case u == source:
			index[a] = fromSource
		case v == sink:
			index[a] = toSink
		default:
			forward, backward := free[u], free[v]
			free[u], free[v], index[a] = forward+1, backward+1, int64(forward)
			arcs[forward] = Arc[T]{v, backward, T(min(capacity[a], bound))}
			var residual T
			if a+1 < hi && from[a+1] == v && to[a+1] == u {
				a++
				residual, index[a] = T(min(capacity[a], bound)), int64(backward)
			}
			arcs[backward] = Arc[T]{u, forward, residual}
		}
	}
}

func (g *Network[T]) saturateTerminalArcs() {
	p := g.problem
	g.Excess = memory.Make[int64](p.Nodes)
	g.sourceFlow = memory.Make[int64](p.Nodes)
	g.sinkFlow = memory.Make[int64](p.Nodes)
	for a, index := range g.flow {
		switch index {
		case fromSource:
			g.sourceFlow[p.To[a]] += min(p.Capacity[a], p.Bound)
			g.Excess[p.To[a]] += min(p.Capacity[a], p.Bound)
		case toSink:
			g.sinkFlow[p.From[a]] += min(p.Capacity[a], p.Bound)
			g.Excess[p.From[a]] -= min(p.Capacity[a], p.Bound)
		}
	}
}
