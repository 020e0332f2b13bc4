package arclist

import (
	"iter"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Walker splits amounts on steps into cycles and paths.
type Walker struct {
	*Steps
	// Amount is what is left on each arc, in the direction of its step.
	Amount []exact.Number

	passed []int32 // how many of a node's steps are used up
	place  []int32 // a node's place on the walk, counted from 1
	walk   []int32
}

// NewWalker returns a walker over steps, which must hold each arc in at most one direction.
func NewWalker(steps *Steps, amount []exact.Number) *Walker {
	return &Walker{
		Steps: steps, Amount: amount, passed: make([]int32, steps.Nodes()), place: make([]int32, steps.Nodes()),
	}
}

// nextStep returns a step out of v that still has an amount.
func (w *Walker) nextStep(v int32) (step int32, ok bool) {
	for out := w.Out(v); int(w.passed[v]) < len(out); w.passed[v]++ {
		step = out[w.passed[v]]
		if !w.Amount[Arc(step)].IsZero() {
			return step, true
		}
	}
	return 0, false
}

// take subtracts from each step the largest amount, up to limit, that all of them carry, and returns it.
func (w *Walker) take(steps []int32, limit exact.Number) exact.Number {
	for _, step := range steps {
		limit = exact.Min(limit, w.Amount[Arc(step)])
	}
	for _, step := range steps {
		w.Amount[Arc(step)] = w.Amount[Arc(step)].Sub(limit)
	}
	return limit
}

// Cycles removes cycles until none is left, each emptying an arc. It is an iterator,
// whose slices must not be kept; a walker that was stopped early is of no further use.
func (w *Walker) Cycles(yield func(steps []int32, amount exact.Number) bool) {
	for start := range int32(w.Nodes()) {
		v := start
		for w.place[start] = 1; w.place[start] != 0; {
			step, ok := w.nextStep(v)
			if !ok {
				v = w.retreat(v)
				continue
			}
			w.walk = append(w.walk, step)
			v = w.Head(step)
			if w.place[v] == 0 {
				w.place[v] = int32(len(w.walk)) + 1
				continue
			}
			cycle := w.walk[w.place[v]-1:]
			if !yield(cycle, w.take(cycle, exact.Inf())) {
				return
			}
			for _, step := range cycle[1:] {
				w.place[w.Tail(step)] = 0
			}
			w.walk = w.walk[:w.place[v]-1]
		}
	}
	clear(w.passed)
}

// retreat leaves a node from which no cycle can be reached, and returns the node before it.
func (w *Walker) retreat(v int32) int32 {
	w.place[v] = 0
	if len(w.walk) > 0 {
		v, w.walk = w.Tail(w.walk[len(w.walk)-1]), w.walk[:len(w.walk)-1]
		w.passed[v]++
	}
	return v
}

// Paths removes what is left once there are no cycles, as paths from nodes with
// a surplus, the net outflow, to nodes with a negative one. Each route empties an
// arc or a node that no later route touches, so the routes are linearly
// independent and number at most the arcs. The slices must not be kept.
func (w *Walker) Paths(surplus []exact.Number) iter.Seq2[[]int32, exact.Number] {
	return func(yield func([]int32, exact.Number) bool) {
		for start := range int32(w.Nodes()) {
			for surplus[start].Sign() > 0 {
				v := start
				for w.walk = w.walk[:0]; surplus[v].Sign() >= 0; {
					step, _ := w.nextStep(v)
					w.walk = append(w.walk, step)
					v = w.Head(step)
				}
				amount := w.take(w.walk, exact.Min(surplus[start], surplus[v].Neg()))
				surplus[start], surplus[v] = surplus[start].Sub(amount), surplus[v].Add(amount)
				if !yield(w.walk, amount) {
					return
				}
			}
		}
	}
}
