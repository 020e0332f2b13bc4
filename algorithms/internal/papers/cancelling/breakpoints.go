package cancelling

import "github.com/penstock-flow/penstock/algorithms/internal/support/residual"

// breakpoints is a heap of nodes, each with the arc into it that will be the first to shorten its path as λ grows.
type breakpoints struct {
	arc   []int32 // by node, or None for a node that is not in the heap
	place []int32
	heap  []breakpoint
}

type breakpoint struct {
	at   mean
	node int32
}

// set enters or changes a node's breakpoint.
func (b *breakpoints) set(v, arc int32, at mean) {
	if b.arc[v] == residual.None {
		b.place[v] = int32(len(b.heap))
		b.heap = append(b.heap, breakpoint{})
	}
	b.arc[v] = arc
	b.sift(int(b.place[v]), breakpoint{at, v})
}

// offer sets a node's breakpoint, unless the node already has one that is no later.
func (b *breakpoints) offer(v, arc int32, at mean) {
	if b.arc[v] == residual.None || at.less(b.heap[b.place[v]].at) {
		b.set(v, arc, at)
	}
}

func (b *breakpoints) remove(v int32) {
	if b.arc[v] == residual.None {
		return
	}
	last := b.heap[len(b.heap)-1]
	b.arc[v], b.heap = residual.None, b.heap[:len(b.heap)-1]
	if last.node != v {
		b.sift(int(b.place[v]), last)
	}
}

// sift moves an entry up or down the heap to where it belongs, starting from the free index i.
func (b *breakpoints) sift(i int, entry breakpoint) {
	for ; i > 0 && entry.at.less(b.heap[(i-1)/2].at); i = (i - 1) / 2 {
		b.put(i, b.heap[(i-1)/2])
	}
	for child := 2*i + 1; child < len(b.heap); i, child = child, 2*child+1 {
		if child+1 < len(b.heap) && b.heap[child+1].at.less(b.heap[child].at) {
			child++
		}
		if !b.heap[child].at.less(entry.at) {
			break
		}
		b.put(i, b.heap[child])
	}
	b.put(i, entry)
}

func (b *breakpoints) put(i int, entry breakpoint) {
	b.heap[i], b.place[entry.node] = entry, int32(i)
}
