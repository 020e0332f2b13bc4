package graphmodel

import (
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Flows reads a solution by the caller's keys.
type Flows[K comparable] struct {
	index map[K]int32
	// amounts has an undirected arc under both orders of its ends, with opposite signs,
	// unless the other order is an edge of its own in a directed graph.
	amounts map[ends][]exact.Number
}

// Flows indexes sol, the solution of net, which is the model's network or was edited from it.
func (m *Model[K]) Flows(net *flow.Network, sol *flow.Solution) (Flows[K], error) {
	if sol == nil {
		return Flows[K]{}, errors.New("there is no solution to read flows from")
	}
	if err := checkPair(net, sol); err != nil {
		return Flows[K]{}, err
	}
	f, origin := Flows[K]{m.index, map[ends][]exact.Number{}}, m.nodeOrigins(net)
	backwards := map[ends][]exact.Number{}
	if m.isUndirected(net) {
		backwards = f.amounts
	}
	for a := range net.NumArcs() {
		at, amount := ends{origin[net.From[a]], origin[net.To[a]]}, sol.Flow.At(a)
		f.amounts[at] = append(f.amounts[at], amount)
		if back := at.reversed(); net.Arc(a).Undirected && back != at {
			backwards[back] = append(backwards[back], amount.Neg())
		}
	}
	for back, amounts := range backwards {
		if f.amounts[back] == nil {
			f.amounts[back] = amounts
		}
	}
	return f, nil
}

// Parallel returns the flow on each arc from one vertex to another.
func (f Flows[K]) Parallel(from, to K) []exact.Number {
	u, knowsFrom := f.index[from]
	v, knowsTo := f.index[to]
	if !knowsFrom || !knowsTo {
		return nil
	}
	return slices.Clone(f.amounts[ends{u, v}])
}

// Between is the sum of [Flows.Parallel].
func (f Flows[K]) Between(from, to K) (total exact.Number) {
	for _, amount := range f.Parallel(from, to) {
		total = total.Add(amount)
	}
	return total
}

// checkPair refuses a solution that has no flows for net. A nil one passes.
func checkPair(net *flow.Network, sol *flow.Solution) error {
	switch {
	case net == nil:
		return errors.New("the network is nil")
	case sol == nil:
		return nil
	case sol.Status != flow.Optimal:
		return fmt.Errorf("the solution is %s, so it has no flows to read", sol.Status)
	case sol.Flow.Len() != net.NumArcs():
		return fmt.Errorf("the solution is of another network: it has %d flows for %d arcs", sol.Flow.Len(), net.NumArcs())
	}
	return nil
}

// nodeOrigins returns, for each node of net, the model's node of the same id, or -1.
func (m *Model[K]) nodeOrigins(net *flow.Network) []int32 {
	origin := make([]int32, net.NumNodes())
	for v := range origin {
		origin[v] = m.nodeOrigin(net, v)
	}
	return origin
}

func (m *Model[K]) nodeOrigin(net *flow.Network, v int) int32 {
	id := net.IDs.At(v)
	if v < len(m.Vertices) && m.Vertices[v].ID == id {
		return int32(v)
	}
	m.indexIDs.Do(func() {
		m.byID = make(map[string]int32, len(m.Vertices))
		for u, vertex := range m.Vertices {
			m.byID[vertex.ID] = int32(u)
		}
	})
	if u, known := m.byID[id]; known {
		return u
	}
	return -1
}
