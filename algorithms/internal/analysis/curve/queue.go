package curve

import "github.com/penstock-flow/penstock/algorithms/exact"

// label is a node's tentative distance: first by cost, and then by the number of arcs.
type label struct {
	rise        exact.Number
	depth, node int32
}

func (l *label) isBefore(other *label) bool {
	if order := l.rise.Cmp(other.rise); order != 0 {
		return order < 0
	}
	return l.depth < other.depth
}

// nodeQueue is a binary heap with at most one label for each node.
type nodeQueue struct {
	heap []label
	// position is one more than a node's index in the heap, and 0 for a node that is not there.
	position []int32
}

func newNodeQueue(nodes int) nodeQueue { return nodeQueue{position: make([]int32, nodes)} }

func (q *nodeQueue) isEmpty() bool { return len(q.heap) == 0 }

// offer queues a label unless its node has one as good, and reports whether it did.
func (q *nodeQueue) offer(l label) bool {
	i := int(q.position[l.node]) - 1
	if i < 0 {
		i = len(q.heap)
		q.heap = append(q.heap, l)
	} else if !l.isBefore(&q.heap[i]) {
		return false
	}
	for ; i > 0 && l.isBefore(&q.heap[(i-1)/2]); i = (i - 1) / 2 {
		q.put(i, q.heap[(i-1)/2])
	}
	q.put(i, l)
	return true
}

func (q *nodeQueue) pop() label {
	size := len(q.heap) - 1
	top, last := q.heap[0], q.heap[size]
	i := 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && q.heap[child+1].isBefore(&q.heap[child]) {
			child++
		}
		if !q.heap[child].isBefore(&last) {
			break
		}
		q.put(i, q.heap[child])
		i = child
	}
	q.put(i, last)
	q.heap, q.position[top.node] = q.heap[:size], 0
	return top
}

func (q *nodeQueue) put(i int, l label) { q.heap[i], q.position[l.node] = l, int32(i+1) }
