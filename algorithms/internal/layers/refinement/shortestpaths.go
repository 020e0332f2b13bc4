package refinement

import (
	"container/heap"
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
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
	queue := make(labelHeap, m.Nodes)
	for v := range queue {
		label[v], first[v], queue[v] = potential[v], noStep, labelled{potential[v], int32(v)}
	}
	heap.Init(&queue)
	for len(queue) > 0 {
		v := heap.Pop(&queue).(labelled).node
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
				heap.Push(&queue, labelled{through, u})
			}
		}
	}
	return first, order
}

type labelled struct {
	label int64
	node  int32
}

// labelHeap is a [heap.Interface] with the lowest label on top.
type labelHeap []labelled

func (h *labelHeap) Len() int           { return len(*h) }
func (h *labelHeap) Less(i, j int) bool { return (*h)[i].label < (*h)[j].label }
func (h *labelHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *labelHeap) Push(x any)         { *h = append(*h, x.(labelled)) }

func (h *labelHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
