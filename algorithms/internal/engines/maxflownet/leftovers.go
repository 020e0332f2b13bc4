package maxflownet

import (
	"context"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// reachFromExcess returns the smallest source side of a minimum cut. These are the nodes that
// the source would reach if the remaining excess had never left it.
func (g *Network[T]) reachFromExcess() []bool {
	reached := make([]bool, g.Nodes())
	reached[g.problem.Source] = true
	stack := memory.Make[int32](int(g.Nodes()))[:0]
	for start, amount := range g.Excess {
		if amount <= 0 || reached[start] {
			continue
		}
		reached[start] = true
		for stack = append(stack, int32(start)); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, a := range g.Arcs[g.First[v]:g.First[v+1]] {
				if a.Residual > 0 && !reached[a.Head] {
					reached[a.Head] = true
					stack = append(stack, a.Head)
				}
			}
		}
	}
	return reached
}

// leftovers turns a pseudoflow into a flow. With sign 1 it sends the remaining excess back to
// the source, against the flow. With sign -1 it sends the remaining deficit on to the sink.
type leftovers[T Amount] struct {
	*Network[T]
	sign T
	// left is, by node, the amount that is still to be returned. terminal is how much the node can
	// return directly, over its own arcs from the source or to the sink.
	left, terminal []int64
	// scanned counts, by node, the arcs that the depth-first search has finished with.
	scanned []int32
	state   []visit
}

type visit uint8

const (
	unseen visit = iota
	onPath
	finished
)

// carried returns how much can be returned over arc i by undoing flow.
func (r *leftovers[T]) carried(i int32) T { return r.sign * (r.Arcs[i].Residual - r.capacity[i]) }

// returnLeftovers returns all remaining excess (sign 1) or deficit (sign -1) to its terminal.
func (g *Network[T]) returnLeftovers(ctx context.Context, terminal []int64, sign T) error {
	r := leftovers[T]{Network: g, sign: sign, terminal: terminal}
	var unreturned []int32
	for v, amount := range g.Excess {
		amount *= int64(sign)
		if amount > terminal[v] {
			if r.left == nil {
				r.left = memory.Make[int64](len(terminal))
			}
			r.left[v] = amount - terminal[v]
			terminal[v] = 0
			unreturned = append(unreturned, int32(v))
		} else if amount > 0 {
			terminal[v] -= amount
		}
	}
	unreturned = slices.DeleteFunc(unreturned, r.returnNearby)
	if len(unreturned) == 0 {
		return nil
	}
	r.scanned, r.state = memory.Make[int32](len(terminal)), make([]visit, len(terminal))
	order, err := r.sortAlongFlow(ctx, unreturned)
	for _, v := range slices.Backward(order) {
		r.passOn(v)
	}
	return err
}

// returnNearby returns v's amount over the terminal arcs of its neighbours, and reports
// whether nothing is left. This usually spares the topological sort.
func (r *leftovers[T]) returnNearby(v int32) bool {
	for i := r.First[v]; i < r.First[v+1] && r.left[v] > 0; i++ {
		if carried := r.carried(i); carried > 0 {
			w := r.Arcs[i].Head
			amount := min(r.left[v], int64(carried), r.terminal[w])
			r.Push(&r.Arcs[i], r.sign*T(amount))
			r.left[v] -= amount
			r.terminal[w] -= amount
		}
	}
	return r.left[v] == 0
}

// passOn returns what it can of v's amount directly, and hands the rest to the neighbours that it came from.
func (r *leftovers[T]) passOn(v int32) {
	own := min(r.left[v], r.terminal[v])
	r.terminal[v] -= own
	left := r.left[v] - own
	for i := r.First[v]; left > 0; i++ {
		if amount := min(left, int64(r.carried(i))); amount > 0 {
			r.Push(&r.Arcs[i], r.sign*T(amount))
			r.left[r.Arcs[i].Head] += amount
			left -= amount
		}
	}
}

// sortAlongFlow returns the nodes through which the unreturned amounts can pass, in reverse
// topological order. It cancels any cycle of flow that it meets, so that such an order exists.
func (r *leftovers[T]) sortAlongFlow(ctx context.Context, unreturned []int32) (order []int32, err error) {
	var path []int32
	for _, start := range unreturned {
		if r.state[start] != unseen {
			continue
		}
		r.state[start] = onPath
		path = append(path, start)
		for len(path) > 0 {
			v := path[len(path)-1]
			i, end := r.First[v]+r.scanned[v], r.First[v+1]
			for i < end && (r.carried(i) <= 0 || r.state[r.Arcs[i].Head] == finished) {
				i++
			}
			r.scanned[v] = i - r.First[v]
			if i == end {
				r.state[v] = finished
				order = append(order, v)
				path = path[:len(path)-1]
			} else if w := r.Arcs[i].Head; r.state[w] == unseen {
				r.state[w] = onPath
				path = append(path, w)
			} else {
				path = r.cancelCycle(path, w)
				if ctx.Err() != nil {
					return nil, ctx.Err()
				}
			}
		}
	}
	return order, nil
}

// cancelCycle cancels the cycle of flow that runs from w to the end of the path and back to w.
// It returns the path up to the first arc that is now empty.
func (r *leftovers[T]) cancelCycle(path []int32, w int32) []int32 {
	start := len(path) - 1
	current := func(k int) int32 { return r.First[path[k]] + r.scanned[path[k]] }
	bottleneck := start
	for path[start] != w {
		start--
		if r.carried(current(start)) <= r.carried(current(bottleneck)) {
			bottleneck = start
		}
	}
	amount := r.carried(current(bottleneck))
	for k := start; k < len(path); k++ {
		r.Push(&r.Arcs[current(k)], r.sign*amount)
		if k > bottleneck {
			r.state[path[k]] = unseen
		}
	}
	return path[:bottleneck+1]
}

// inputFlows returns the flow on each arc of the problem.
func (g *Network[T]) inputFlows() []int64 {
	p, flow := g.problem, g.flow
	forkjoin.For(len(flow), func(lo, hi int) {
		arcs, capacity, bound := g.Arcs, p.Capacity[:hi], p.Bound
		for a := lo; a < hi; a++ {
			if index := flow[a]; index >= 0 {
				flow[a] = max(0, min(capacity[a], bound)-int64(arcs[index].Residual))
			}
		}
	})
	// A node's terminal arcs share its total in input order.
	share := func(a int, total *int64) {
		flow[a] = min(*total, p.Capacity[a])
		*total -= flow[a]
	}
	for a, mark := range flow {
		if mark >= 0 {
			continue
		}
		switch mark {
		case fromSource:
			share(a, &g.sourceFlow[p.To[a]])
		case toSink:
			share(a, &g.sinkFlow[p.From[a]])
		case direct:
			flow[a] = p.Capacity[a]
		case unused:
			flow[a] = 0
		}
	}
	return flow
}
