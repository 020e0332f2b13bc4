package refinement

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// noStep is the step of a node that hangs from the root of a tree.
const noStep = math.MinInt32

// shortestPaths returns each node's first step on a cheapest residual path that may end anywhere, and the nodes
// in an order in which each follows the end of its step. The flow must be optimal, for costs that fit an engine.
//
// This is Dijkstra's algorithm, backward from all nodes at once.
func (m *minCost) shortestPaths(incident *arclist.Steps) (first, order []int32) {
	cost, potential := unitsOf(m.cost, 0, math.MaxInt64), unitsOf(&m.potentials, 0, math.MaxInt64)
	// A label is a path's cost plus the potential of its start, so that no step lowers it.
	label, isDone := make([]int64, m.Nodes), make([]bool, m.Nodes)
	first, order = make([]int32, m.Nodes), make([]int32, 0, m.Nodes)
	var queue search.Heap
	for v := range int32(m.Nodes) {
		label[v], first[v] = potential[v], noStep
		queue.Push(v, label[v])
	}
	for queue.Len() > 0 {
		v, _ := queue.Pop()
		if isDone[v] {
			continue
		}
		isDone[v], order = true, append(order, v)
		for _, step := range incident.Out(v) {
			u, length := incident.Head(step), cost[arclist.Arc(step)]
			if step >= 0 {
				length = -length
			}
			through := label[v] + length + potential[u] - potential[v]
			if !isDone[u] && through < label[u] && m.hasResidual(^step) {
				label[u], first[u] = through, ^step
				queue.Push(u, through)
			}
		}
	}
	return first, order
}
