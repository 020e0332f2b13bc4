package windows

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// A network is narrow if a breadth-first search has narrowness times more levels than nodes on each.
const narrowness = 4

// Line is a network's nodes in the order of a breadth-first search from one end.
type Line struct {
	problem *engine.MinCost
	steps   *arclist.Steps
	// order lists the nodes, and place gives each node's index in it.
	order, place []int32
	// levels is the depth of the search, in the part of the network that has the first arc.
	levels int
}

const unplaced = -1

// Recognise returns nil unless the network is narrow.
func Recognise(p *engine.MinCost) *Line {
	if len(p.From) == 0 {
		return nil
	}
	isOpen := func(a int) bool { return p.Capacity[a] > 0 }
	l := &Line{problem: p, steps: arclist.NewSteps(p.Nodes, p.From, p.To, isOpen, isOpen)}
	// The first search finds an end, and at least half as many levels as the second.
	l.restart(p.From[0])
	if 4*l.levels*l.levels < narrowness*p.Nodes {
		return nil
	}
	l.restart(l.order[len(l.order)-1])
	if l.levels*l.levels < narrowness*p.Nodes {
		return nil
	}
	for v := range int32(p.Nodes) {
		if l.place[v] == unplaced {
			l.search(v)
		}
	}
	return l
}

func (l *Line) restart(from int32) {
	l.order, l.place = make([]int32, 0, l.problem.Nodes), slices.Repeat([]int32{unplaced}, l.problem.Nodes)
	l.levels = l.search(from)
}

// search adds the nodes that are connected to start, and returns the number of their levels.
func (l *Line) search(start int32) (levels int) {
	add := func(v int32) { l.place[v], l.order = int32(len(l.order)), append(l.order, v) }
	next := len(l.order)
	for add(start); next < len(l.order); levels++ {
		for end := len(l.order); next < end; next++ {
			for _, step := range l.steps.Out(l.order[next]) {
				if w := l.steps.Head(step); l.place[w] == unplaced {
					add(w)
				}
			}
		}
	}
	return levels
}
