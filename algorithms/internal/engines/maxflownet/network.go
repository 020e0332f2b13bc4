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

// Amount is the width of the rooms: 32 bits where they fit.
type Amount interface{ int32 | int64 }

// Arc is one direction of a link between two nodes.
type Arc[T Amount] struct {
	Head    int32
	Reverse int32
	Room    T
}

// Network lists the arcs out of node v at Arcs[First[v]:First[v+1]].
type Network[T Amount] struct {
	First []int32
	Arcs  []Arc[T]
	// Excess is negative for a deficit.
	Excess []int64

	problem *engine.MaxFlow
	// capacity is each arc's first room.
	capacity []T
	// fed and drained are the flows from the source and to the sink, by node.
	fed, drained []int64
	// flow is the result. Until then it holds each input arc's index in Arcs.
	flow []int64
}

// Engine moves excess until none can reach a deficit.
type Engine[T Amount] func(*engine.Run, *Network[T]) error

// Solve runs an engine, given in both widths, as an [engine.MaxFlowFunc].
func Solve(run *engine.Run, p *engine.MaxFlow, narrow Engine[int32], wide Engine[int64]) (flow []int64, sourceSide []bool, err error) {
	c := takeCensus(p)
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
		excessErr = g.giveBack(run.Context, g.fed, 1)
	}, func() {
		deficitErr = g.giveBack(run.Context, g.drained, -1)
	})
	if excessErr != nil || deficitErr != nil {
		return nil, nil, run.Context.Err()
	}
	return g.inputFlows(), sourceSide, nil
}

// Nodes returns the number of nodes. The source and the sink are among them, without arcs.
func (g *Network[T]) Nodes() int32 { return int32(len(g.Excess)) }

// Push moves amount along an arc, and leaves the excesses to the caller.
func (g *Network[T]) Push(a *Arc[T], amount T) {
	a.Room -= amount
	g.Arcs[a.Reverse].Room += amount
}

// halves runs a pass over both halves of the input arcs, side by side. The
// split does not depend on the machine, as arcs pair up only within a half.
func halves(p *engine.MaxFlow, pass func(half, lo, hi int)) {
	m := len(p.From)
	middle := m / 2 &^ 1
	forkjoin.Both(m, func() { pass(0, 0, middle) }, func() { pass(1, middle, m) })
}

// census is what the first pass over the input learns.
type census struct {
	degree  [2][]int32 // by half and node
	largest int64      // the greatest capacity between inner nodes
}

func takeCensus(p *engine.MaxFlow) *census {
	c := &census{}
	var largest [2]int64
	halves(p, func(half, lo, hi int) {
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

// build lets an arc share its link with the next input arc if that is its opposite.
func build[T Amount](p *engine.MaxFlow, c *census) *Network[T] {
	g := &Network[T]{problem: p, First: memory.Make[int32](p.Nodes + 1), flow: memory.Make[int64](len(p.From))}
	total := int32(0)
	for v := range p.Nodes {
		early, late := c.degree[0][v], c.degree[1][v]
		g.First[v], c.degree[0][v], c.degree[1][v] = total, total, total+early
		total += early + late
	}
	g.First[p.Nodes], g.Arcs = total, memory.Make[Arc[T]](int(total))
	halves(p, func(half, lo, hi int) { g.placeArcs(c.degree[half], lo, hi) })
	forkjoin.Both(len(p.From), g.saturateTerminalArcs, func() {
		g.capacity = memory.Make[T](len(g.Arcs))
		for i := range g.capacity {
			g.capacity[i] = g.Arcs[i].Room
		}
	})
	return g
}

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
			forth, back := free[u], free[v]
			free[u], free[v], index[a] = forth+1, back+1, int64(forth)
			arcs[forth] = Arc[T]{v, back, T(min(capacity[a], bound))}
			var room T
			if a+1 < hi && from[a+1] == v && to[a+1] == u {
				a++
				room, index[a] = T(min(capacity[a], bound)), int64(back)
			}
			arcs[back] = Arc[T]{u, forth, room}
		}
	}
}

func (g *Network[T]) saturateTerminalArcs() {
	p := g.problem
	g.Excess, g.fed, g.drained = memory.Make[int64](p.Nodes), memory.Make[int64](p.Nodes), memory.Make[int64](p.Nodes)
	for a, index := range g.flow {
		switch index {
		case fromSource:
			g.fed[p.To[a]] += min(p.Capacity[a], p.Bound)
			g.Excess[p.To[a]] += min(p.Capacity[a], p.Bound)
		case toSink:
			g.drained[p.From[a]] += min(p.Capacity[a], p.Bound)
			g.Excess[p.From[a]] -= min(p.Capacity[a], p.Bound)
		}
	}
}
