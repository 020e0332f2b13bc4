package refinement

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// pseudoflow is an exact flow that need not meet the supplies.
type pseudoflow struct {
	engine.Graph
	capacity *exact.Column
	flow     exact.Column
}

// residual returns how much more a step (see [arclist.Steps]) can carry.
func (f *pseudoflow) residual(step int32) exact.Number {
	if step < 0 {
		return f.flow.At(int(^step))
	}
	return f.capacity.At(int(step)).Sub(f.flow.At(int(step)))
}

func (f *pseudoflow) hasResidual(step int32) bool {
	if step < 0 {
		return !f.flow.At(int(^step)).IsZero()
	}
	return f.flow.At(int(step)).Cmp(f.capacity.At(int(step))) < 0
}

func (f *pseudoflow) push(step int32, amount exact.Number) {
	if step < 0 {
		amount = amount.Neg()
	}
	addTo(&f.flow, int(arclist.Arc(step)), amount)
}

// pushAll adds a round's flows, given by step in units of 10^exp.
func (f *pseudoflow) pushAll(steps []int32, units []int64, exp int) {
	// The flow is about to need 128 bits for each number. Allocating the high words here puts them on huge pages.
	if p := f.flow.Parts(); p.Low != nil && p.High == nil {
		p.High = memory.Make[int64](p.Len) // all zero, as no flow is negative
		f.flow, _ = exact.FromParts(p)     // the parts fit by construction
	}
	for i, amount := range units {
		if amount != 0 {
			f.push(steps[i], exact.New(amount, exp))
		}
	}
}

// residualSteps returns the steps along and against the given arcs that have residual
// capacity. The two steps of an arc stand next to each other.
func (f *pseudoflow) residualSteps(arcs []int32) []int32 {
	all := memory.Make[int32](2 * len(arcs))
	parts := forkjoin.Ranges(len(arcs), func(lo, hi int) []int32 {
		steps := all[2*lo : 2*lo]
		for _, a := range arcs[lo:hi] {
			amount := f.flow.At(int(a))
			if amount.Cmp(f.capacity.At(int(a))) < 0 {
				steps = append(steps, a)
			}
			if !amount.IsZero() {
				steps = append(steps, ^a)
			}
		}
		return steps
	})
	for _, part := range parts[1:] {
		parts[0] = append(parts[0], part...)
	}
	return parts[0]
}

// graphOf returns the graph that has an arc for each of g's given steps.
func graphOf(g *engine.Graph, steps []int32) engine.Graph {
	sub := engine.Graph{Nodes: g.Nodes, From: memory.Make[int32](len(steps)), To: memory.Make[int32](len(steps))}
	forkjoin.For(len(steps), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			a := arclist.Arc(steps[i])
			if steps[i] < 0 {
				sub.From[i], sub.To[i] = g.To[a], g.From[a]
			} else {
				sub.From[i], sub.To[i] = g.From[a], g.To[a]
			}
		}
	})
	origin := g.Origin
	sub.Origin = func(i int) int { return origin.Of(int(arclist.Arc(steps[i]))) }
	return sub
}

func allArcs(g *engine.Graph) []int32 {
	arcs := memory.Make[int32](len(g.From))
	for a := range arcs {
		arcs[a] = int32(a)
	}
	return arcs
}
