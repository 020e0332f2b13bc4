// Package interim holds the answer that passes from the engines back through
// the reductions, before it becomes a [flow.Solution].
package interim

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Answer is a solution on its way back through the reductions.
type Answer struct {
	Status flow.Status
	// Flow is optimal, or merely feasible for an unbounded problem.
	Flow              exact.Column
	Potentials, Tolls exact.Column
	// Cuts holds the source side of an optimal value, or each known proof of infeasibility.
	Cuts        []Cut
	Cycle, Path []int32
	// Preferences have potentials of their own, which translate as those above do.
	Preferences []flow.Preference
}

// Cut is a set of nodes.
type Cut struct {
	Inside    []bool
	FullNodes []int32
	// Inbound says that the set's demand cannot arrive; otherwise its supply cannot leave.
	Inbound bool
}

// Complement returns the other nodes, as a proof in the opposite direction. If the supplies
// sum to zero, then supply that cannot leave a set is demand that cannot arrive outside it.
func (c Cut) Complement() Cut {
	outside := make([]bool, len(c.Inside))
	for v, inside := range c.Inside {
		outside[v] = !inside
	}
	return Cut{Inside: outside, Inbound: !c.Inbound}
}

// Nodes lists the set in ascending order.
func (c Cut) Nodes() []int32 {
	count := 0
	for _, inside := range c.Inside {
		if inside {
			count++
		}
	}
	nodes := make([]int32, 0, count)
	for v, inside := range c.Inside {
		if inside {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}

// Prefix returns a column's first numbers, sharing its storage. An empty column stays empty.
func Prefix(c *exact.Column, length int) exact.Column {
	p := c.Parts()
	p.Len = min(p.Len, length)
	if p.Low != nil {
		p.Low = p.Low[:p.Len]
	}
	if p.High != nil {
		p.High = p.High[:p.Len]
	}
	shorter, err := exact.FromParts(p)
	if err != nil {
		panic(err) // the parts came from a column
	}
	return shorter
}
