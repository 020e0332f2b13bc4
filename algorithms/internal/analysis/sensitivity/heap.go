package sensitivity

// heap is a binary heap of nodes, the least key first. A node whose key falls is pushed again.
type heap[T length[T]] []heapEntry[T]

type heapEntry[T any] struct {
	key  T
	node int32
}

func (h *heap[T]) push(key T, node int32) {
	*h = append(*h, heapEntry[T]{})
	entries, at := *h, len(*h)-1
	for ; at > 0 && key.Cmp(entries[(at-1)/2].key) < 0; at = (at - 1) / 2 {
		entries[at] = entries[(at-1)/2]
	}
	entries[at] = heapEntry[T]{key, node}
}

func (h *heap[T]) pop() (key T, node int32) {
	entries, size := *h, len(*h)-1
	top, last, at := entries[0], entries[size], 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && entries[child+1].key.Cmp(entries[child].key) < 0 {
			child++
		}
		if last.key.Cmp(entries[child].key) <= 0 {
			break
		}
		entries[at], at = entries[child], child
	}
	entries[at], *h = last, entries[:size]
	return top.key, top.node
}
