// Package arclist searches graphs that are given as bare lists of arcs: it finds
// reachable nodes, shortest paths and cycles, and decomposes flows.
package arclist

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// Steps lists, for each node, the ways to leave it. A step along arc a is a, and a step
// against it is the bitwise complement ^a, which is negative.
type Steps struct {
	from, to     []int32
	first, steps []int32
}

// NewSteps makes a step along each arc that forward accepts, and against each arc that
// backward accepts. A nil function accepts no arc.
func NewSteps(nodes int, from, to []int32, forward, backward func(arc int) bool) *Steps {
	s := &Steps{from: from, to: to, first: make([]int32, nodes+2)}
	kept := memory.Make[int32](2 * len(from))[:0]
	for a := range from {
		if forward != nil && forward(a) {
			kept = append(kept, int32(a))
		}
		if backward != nil && backward(a) {
			kept = append(kept, ^int32(a))
		}
	}
	for _, step := range kept {
		s.first[s.Tail(step)+2]++
	}
	for v := 2; v < len(s.first); v++ {
		s.first[v] += s.first[v-1]
	}
	s.steps = memory.Make[int32](len(kept))
	for _, step := range kept {
		next := &s.first[s.Tail(step)+1]
		s.steps[*next] = step
		*next++
	}
	return s
}

// Arc returns the arc that a step runs along or against. It has no branch: step>>31 is all
// ones for a negative step, and the XOR then undoes the complement.
func Arc(step int32) int32 { return step ^ step>>31 }

// Out returns the steps that leave v.
func (s *Steps) Out(v int32) []int32 { return s.steps[s.first[v]:s.first[v+1]] }

// Nodes returns the number of nodes.
func (s *Steps) Nodes() int { return len(s.first) - 2 }

// Head returns where a step ends.
func (s *Steps) Head(step int32) int32 {
	if step < 0 {
		return s.from[^step]
	}
	return s.to[step]
}

// Tail returns where a step starts.
func (s *Steps) Tail(step int32) int32 { return s.Head(^step) }

// search returns the nodes that starts reach, the step by which each was found, and the farthest.
func (s *Steps) search(starts []int32) (reached []bool, via []int32, last int32) {
	reached, via = make([]bool, s.Nodes()), make([]int32, s.Nodes())
	queue := slices.Clone(starts)
	for _, v := range starts {
		reached[v] = true
	}
	for i := 0; i < len(queue); i++ {
		last = queue[i]
		for _, step := range s.Out(last) {
			if w := s.Head(step); !reached[w] {
				reached[w], via[w] = true, step
				queue = append(queue, w)
			}
		}
	}
	return reached, via, last
}

// Reach marks the nodes that starts reach by the steps of [NewSteps].
func Reach(nodes int, from, to, starts []int32, forward, backward func(arc int) bool) []bool {
	reached, _, _ := NewSteps(nodes, from, to, forward, backward).search(starts)
	return reached
}

// Path returns a shortest path of usable arcs from source to sink, or nil if there is none. It
// also marks the nodes that the source reaches.
func Path(nodes int, from, to []int32, source, sink int32, usable func(arc int) bool) (path []int32, reached []bool) {
	reached, via, _ := NewSteps(nodes, from, to, usable, nil).search([]int32{source})
	for v := sink; reached[sink] && v != source; v = from[via[v]] {
		path = append(path, via[v])
	}
	slices.Reverse(path)
	return path, reached
}

// Depth returns the most steps that a shortest path from start takes.
func (s *Steps) Depth(start int32) (depth int) {
	_, via, last := s.search([]int32{start})
	for ; last != start; last = s.Tail(via[last]) {
		depth++
	}
	return depth
}

// HasCycle reports whether the steps hold a cycle.
func (s *Steps) HasCycle() bool {
	entering := make([]int32, s.Nodes())
	for _, step := range s.steps {
		entering[s.Head(step)]++
	}
	var order []int32
	for v, count := range entering {
		if count == 0 {
			order = append(order, int32(v))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, step := range s.Out(order[i]) {
			w := s.Head(step)
			entering[w]--
			if entering[w] == 0 {
				order = append(order, w)
			}
		}
	}
	return len(order) < s.Nodes()
}
