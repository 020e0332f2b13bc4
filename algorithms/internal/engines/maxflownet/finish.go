package maxflownet

import (
	"context"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// reachFromExcess returns the smallest source side: had the excess not left the
// source, the source would reach just these nodes.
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
				if a.Room > 0 && !reached[a.Head] {
					reached[a.Head], stack = true, append(stack, a.Head)
				}
			}
		}
	}
	return reached
}

// refund returns what is left over: with sign 1, excess against the flow to the
// source, and with sign -1, deficit along the flow to the sink.
type refund[T Amount] struct {
	*Network[T]
	sign T
	// left is the amount still to return, and terminal what a node can return by its own arcs.
	left, terminal []int64
	// scanned counts the arcs that the search is done with, by node.
	scanned []int32
	state   []visit
}

type visit uint8

const (
	unseen visit = iota
	onPath
	finished
)

// carried is the flow that arc i could take back.
func (r *refund[T]) carried(i int32) T { return r.sign * (r.Arcs[i].Room - r.capacity[i]) }

func (g *Network[T]) giveBack(ctx context.Context, terminal []int64, sign T) error {
	r := refund[T]{Network: g, sign: sign, terminal: terminal}
	var holders []int32
	for v, amount := range g.Excess {
		if amount *= int64(sign); amount > terminal[v] {
			if r.left == nil {
				r.left = memory.Make[int64](len(terminal))
			}
			r.left[v], terminal[v], holders = amount-terminal[v], 0, append(holders, int32(v))
		} else if amount > 0 {
			terminal[v] -= amount
		}
	}
	holders = slices.DeleteFunc(holders, r.returnNearby)
	if len(holders) == 0 {
		return nil
	}
	r.scanned, r.state = memory.Make[int32](len(terminal)), make([]visit, len(terminal))
	order, err := r.sortAlongFlow(ctx, holders)
	for _, v := range slices.Backward(order) {
		r.passOn(v)
	}
	return err
}

// returnNearby returns v's amount through neighbours' own terminal arcs, and reports whether that was all.
func (r *refund[T]) returnNearby(v int32) bool {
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

func (r *refund[T]) passOn(v int32) {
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

// sortAlongFlow returns the nodes that the holders' amounts can come to, each
// after all that it passes on to. It cancels the cycles of flow that it meets.
func (r *refund[T]) sortAlongFlow(ctx context.Context, holders []int32) (order []int32, err error) {
	var path []int32
	for _, start := range holders {
		if r.state[start] != unseen {
			continue
		}
		r.state[start], path = onPath, append(path, start)
		for len(path) > 0 {
			v := path[len(path)-1]
			i, end := r.First[v]+r.scanned[v], r.First[v+1]
			for i < end && (r.carried(i) <= 0 || r.state[r.Arcs[i].Head] == finished) {
				i++
			}
			if r.scanned[v] = i - r.First[v]; i == end {
				r.state[v], order, path = finished, append(order, v), path[:len(path)-1]
			} else if w := r.Arcs[i].Head; r.state[w] == unseen {
				r.state[w], path = onPath, append(path, w)
			} else if path = r.cancelCycle(path, w); ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	return order, nil
}

// cancelCycle empties an arc of the cycle from w to the path's end, and cuts the path back to the first such arc.
func (r *refund[T]) cancelCycle(path []int32, w int32) []int32 {
	start := len(path) - 1
	current := func(k int) int32 { return r.First[path[k]] + r.scanned[path[k]] }
	tightest := start
	for path[start] != w {
		if start--; r.carried(current(start)) <= r.carried(current(tightest)) {
			tightest = start
		}
	}
	amount := r.carried(current(tightest))
	for k := start; k < len(path); k++ {
		r.Push(&r.Arcs[current(k)], r.sign*amount)
		if k > tightest {
			r.state[path[k]] = unseen
		}
	}
	return path[:tightest+1]
}

func (g *Network[T]) inputFlows() []int64 {
	p, flow := g.problem, g.flow
	forkjoin.For(len(flow), func(lo, hi int) {
		arcs, capacity, bound := g.Arcs, p.Capacity[:hi], p.Bound
		for a := lo; a < hi; a++ {
			if index := flow[a]; index >= 0 {
				flow[a] = max(0, min(capacity[a], bound)-int64(arcs[index].Room))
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
			share(a, &g.fed[p.To[a]])
		case toSink:
			share(a, &g.drained[p.From[a]])
		case direct:
			flow[a] = p.Capacity[a]
		case unused:
			flow[a] = 0
		}
	}
	return flow
}
