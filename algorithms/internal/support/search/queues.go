package search

// Heap hands out nodes by ascending key. A node may be in it several times.
type Heap struct{ entries []entry }

type entry struct {
	key  int64
	node int32
}

// Len returns the number of entries.
func (h *Heap) Len() int { return len(h.entries) }

// Clear empties the heap.
func (h *Heap) Clear() { h.entries = h.entries[:0] }

// Push adds a node.
func (h *Heap) Push(node int32, key int64) {
	h.entries = append(h.entries, entry{})
	e, i := h.entries, len(h.entries)-1
	for ; i > 0 && e[(i-1)/2].key > key; i = (i - 1) / 2 {
		e[i] = e[(i-1)/2]
	}
	e[i] = entry{key, node}
}

// Pop removes a node of least key.
func (h *Heap) Pop() (node int32, key int64) {
	e, n := h.entries, len(h.entries)-1
	top, last, i := e[0], e[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && e[child+1].key < e[child].key {
			child++
		}
		if e[child].key >= last.key {
			break
		}
		e[i], i = e[child], child
	}
	e[i], h.entries = last, e[:n]
	return top.node, top.key
}

// Queue hands out nodes first in, first out, and holds each at most once.
type Queue struct {
	ring        []int32
	holds       []bool
	front, size int
}

// Reset empties the queue and fits it to so many nodes.
func (q *Queue) Reset(nodes int) {
	if len(q.ring) != nodes {
		*q = Queue{ring: make([]int32, nodes), holds: make([]bool, nodes)}
	}
	for q.size > 0 {
		q.Pop()
	}
	q.front = 0
}

// Len returns the number of nodes waiting.
func (q *Queue) Len() int { return q.size }

// Push adds v unless it is waiting already.
func (q *Queue) Push(v int32) {
	if q.holds[v] {
		return
	}
	back := q.front + q.size
	if back >= len(q.ring) {
		back -= len(q.ring)
	}
	q.ring[back], q.holds[v] = v, true
	q.size++
}

// Pop removes the node that has waited longest.
func (q *Queue) Pop() int32 {
	v := q.ring[q.front]
	q.front++
	if q.front == len(q.ring) {
		q.front = 0
	}
	q.holds[v] = false
	q.size--
	return v
}

// Peek returns the node that has so many before it, or if there are fewer, any node.
func (q *Queue) Peek(before int) int32 {
	if i := q.front + before; i < len(q.ring) {
		return q.ring[i]
	}
	return q.ring[0]
}
