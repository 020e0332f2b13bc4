package rounds

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/memory"
	"github.com/penstock-flow/penstock/algorithms/internal/plain"
)

// pseudoflow is an exact flow within its capacities, whatever its balances.
type pseudoflow struct {
	engine.Graph
	capacity *exact.Column
	flow     exact.Column
}

// room returns how much more a step (see [plain.Steps]) can carry.
func (f *pseudoflow) room(step int32) exact.Number {
	if step < 0 {
		return f.flow.At(int(^step))
	}
	return f.capacity.At(int(step)).Sub(f.flow.At(int(step)))
}

func (f *pseudoflow) push(step int32, amount exact.Number) {
	if step < 0 {
		amount = amount.Neg()
	}
	addTo(&f.flow, int(plain.Arc(step)), amount)
}

// openSteps returns the steps with room along and against the given arcs, each pair together.
func (f *pseudoflow) openSteps(arcs []int32) []int32 {
	steps := memory.Make[int32](2 * len(arcs))[:0]
	for _, a := range arcs {
		amount := f.flow.At(int(a))
		if amount.Cmp(f.capacity.At(int(a))) < 0 {
			steps = append(steps, a)
		}
		if !amount.IsZero() {
			steps = append(steps, ^a)
		}
	}
	return steps
}

// graphOf returns the graph that has an arc for each of g's given steps.
func graphOf(g *engine.Graph, steps []int32) engine.Graph {
	sub := engine.Graph{Nodes: g.Nodes, From: memory.Make[int32](len(steps)), To: memory.Make[int32](len(steps))}
	for i, step := range steps {
		if a := plain.Arc(step); step < 0 {
			sub.From[i], sub.To[i] = g.To[a], g.From[a]
		} else {
			sub.From[i], sub.To[i] = g.From[a], g.To[a]
		}
	}
	origin := g.Origin
	sub.Origin = func(i int) int { return origin.Of(int(plain.Arc(steps[i]))) }
	return sub
}

func allArcs(g *engine.Graph) []int32 {
	arcs := memory.Make[int32](len(g.From))
	for a := range arcs {
		arcs[a] = int32(a)
	}
	return arcs
}
