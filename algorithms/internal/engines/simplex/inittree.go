package simplex

import (
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// initTree builds the first tree. Artificial arcs carry the supplies to the root and from
// there to the demands, and those to the demands cost more than any real path. A node without
// supply or demand is attached along its cheapest path to a demand, which saves the pivots
// that would put it there.
func (s *solver) initTree() {
	p, root := s.problem, s.root()
	s.allocateTree()
	penalty := (p.LargestCost() + 1) * int64(p.Nodes+1)

	var demands, order []int32
	transshipment := 0
	for v, supply := range p.Supply {
		s.nodes[v], s.label[v] = node{parent: root, up: artificialCapacity, down: supply, arc: artificial}, int32(v)
		if supply < 0 {
			s.nodes[v].up, s.nodes[v].down, s.potential[v] = -supply, artificialCapacity, penalty
			demands = append(demands, int32(v))
		} else if supply == 0 {
			transshipment++
		}
	}
	if transshipment > 0 && len(demands) > 0 {
		order = s.attachByShortestPaths(demands)
	}
	var tops []int32
	for v := range root {
		if s.nodes[v].parent == root {
			tops = append(tops, v)
		}
	}
	s.buildThread(append(tops, order...))
}

// allocateTree makes a tree that has only its root.
func (s *solver) allocateTree() {
	root, size := s.root(), s.problem.Nodes+1
	s.nodeArrays = newNodeArrays(size)
	s.next, s.previous = make([]int32, size), make([]int32, size)
	s.cycle = cycle{tailSide: make([]int32, size), headSide: make([]int32, size)}
	s.nodes[root], s.label[root] = node{parent: -1, arc: artificial}, root
}

// buildThread computes the preorder list, the subtree sizes and the last nodes from the
// parents. order must list each node after its parent.
func (s *solver) buildThread(order []int32) {
	root := s.root()
	s.link(root, root)
	s.nodes[root].size = 1
	for _, v := range order {
		n := &s.nodes[v]
		s.link(v, s.next[n.parent])
		s.link(n.parent, v)
		n.size = 1
	}
	for v := s.previous[root]; ; v = s.previous[v] {
		n := &s.nodes[v]
		if n.size == 1 {
			n.last = v
		}
		if v == root {
			return
		}
		parent := &s.nodes[n.parent]
		if parent.size == 1 {
			parent.last = n.last
		}
		parent.size += n.size
	}
}

// attachByShortestPaths runs Dijkstra's algorithm backward from the demands, through nodes
// without supply. It returns the nodes that it attached to the tree, parents first.
func (s *solver) attachByShortestPaths(demands []int32) (order []int32) {
	first, entering := make([]int32, len(s.nodes)+1), memory.Make[int32](len(s.arcs))
	for _, a := range s.arcs {
		first[a.head]++
	}
	for v := 1; v < len(first); v++ {
		first[v] += first[v-1]
	}
	for i, a := range s.arcs {
		first[a.head]--
		entering[first[a.head]] = int32(i)
	}
	const settled = -1
	distance := make([]int64, len(s.nodes))
	for v, supply := range s.problem.Supply {
		distance[v] = artificialCapacity
		if supply != 0 {
			distance[v] = settled
		}
	}
	var queue search.Heap
	scan := func(v int32, reached int64) {
		for _, i := range entering[first[v]:first[v+1]] {
			// Negative costs would break the search, so they count as zero. The tree need only be a good guess.
			if a := s.arcs[i]; reached+max(a.cost, 0) < distance[a.tail] {
				distance[a.tail] = reached + max(a.cost, 0)
				s.nodes[a.tail].arc = i
				queue.Push(a.tail, distance[a.tail])
			}
		}
	}
	for _, v := range demands {
		scan(v, 0)
	}
	for queue.Len() > 0 {
		if v, reached := queue.Pop(); reached == distance[v] {
			n := &s.nodes[v]
			a := s.arcs[n.arc]
			n.parent, n.up = a.head, s.capacity[n.arc]
			s.potential[v], distance[v] = s.potential[a.head]-a.cost, settled
			order = append(order, v)
			scan(v, reached)
		}
	}
	s.work += 20*int64(len(s.arcs)) + 50*int64(len(order))
	memory.Release(entering)
	return order
}
