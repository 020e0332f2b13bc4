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

// nodeQueue is a priority queue with at most one label for each node.
//
// Most nodes of a subtree that was cut off rise by just as much as their parent. Such labels are
// final and arrive in order, so they wait in a plain list, and only the others need the heap.
type nodeQueue struct {
	heap, ready []label
	nextReady   int
	// position is one more than a node's index in the heap, or else notQueued or isReady.
	position []int32
}

const notQueued, isReady = 0, -1

func newNodeQueue(nodes int) nodeQueue { return nodeQueue{position: make([]int32, nodes)} }

func (q *nodeQueue) isEmpty() bool { return len(q.heap) == 0 && len(q.ready) == 0 }

// offer queues a label unless its node has one as good, and reports whether it did.
// isFinal says that the label has the rise of the one that was last popped, and one arc more.
func (q *nodeQueue) offer(l label, isFinal bool) bool {
	position := int(q.position[l.node])
	switch {
	case position == isReady || position != notQueued && !l.isBefore(&q.heap[position-1]):
		return false
	case isFinal:
		if position != notQueued {
			q.remove(position - 1)
		}
		q.ready, q.position[l.node] = append(q.ready, l), isReady
	case position == notQueued:
		q.heap = append(q.heap, l)
		q.siftUp(len(q.heap)-1, l)
	default:
		q.siftUp(position-1, l)
	}
	return true
}

func (q *nodeQueue) pop() (first label) {
	if len(q.ready) == 0 || len(q.heap) > 0 && q.heap[0].isBefore(&q.ready[q.nextReady]) {
		first = q.heap[0]
		q.remove(0)
	} else {
		first = q.ready[q.nextReady]
		q.nextReady++
		if q.nextReady == len(q.ready) {
			q.ready, q.nextReady = q.ready[:0], 0
		}
	}
	q.position[first.node] = notQueued
	return first
}

// remove fills the heap's place i with its last label, which then sinks or rises to where it belongs.
func (q *nodeQueue) remove(i int) {
	size := len(q.heap) - 1
	last := q.heap[size]
	q.heap = q.heap[:size]
	if i == size {
		return
	}
	for child := 2*i + 1; child < size; child = 2*i + 1 {
		if child+1 < size && q.heap[child+1].isBefore(&q.heap[child]) {
			child++
		}
		if !q.heap[child].isBefore(&last) {
			break
		}
		q.put(i, q.heap[child])
		i = child
	}
	q.siftUp(i, last)
}

func (q *nodeQueue) siftUp(i int, l label) {
	for ; i > 0 && l.isBefore(&q.heap[(i-1)/2]); i = (i - 1) / 2 {
		q.put(i, q.heap[(i-1)/2])
	}
	q.put(i, l)
}

func (q *nodeQueue) put(i int, l label) { q.heap[i], q.position[l.node] = l, int32(i+1) }
