package rationing

import (
	"cmp"
	"container/heap"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// fairShares divides what the claimants are served in all among them, in whole units and regardless of the
// network. It rounds each proportional share up, and then takes back the units that matter least.
func fairShares(claimants []claimant, unit exact.Number) []exact.Number {
	var served, demand, given exact.Number
	for _, c := range claimants {
		served, demand = served.Add(c.Served), demand.Add(c.Demand)
	}
	h := &lastUnits{claimants: claimants, shares: make([]exact.Number, len(claimants)), unit: unit}
	for i, c := range claimants {
		h.shares[i] = served.Mul(c.Demand).DivRound(demand, -unit.Exponent(), exact.Ceiling)
		given = given.Add(h.shares[i])
		h.order = append(h.order, i)
	}
	heap.Init(h)
	for ; given.Cmp(served) > 0; given = given.Sub(unit) {
		i := h.order[0]
		h.shares[i] = h.shares[i].Sub(unit)
		heap.Fix(h, 0)
	}
	return h.shares
}

// lastUnits is a heap of claimants. The one whose last unit matters least is on top.
type lastUnits struct {
	claimants []claimant
	shares    []exact.Number
	unit      exact.Number
	order     []int
}

// Less compares the shares without the last unit. Where those are equal, a unit does less for the larger
// demand. Between equal claims, the unit is taken from the one that is served less now, which saves moving it.
func (h *lastUnits) Less(i, j int) bool {
	x, y := h.claimants[h.order[i]], h.claimants[h.order[j]]
	xWithout, yWithout := h.shares[h.order[i]].Sub(h.unit), h.shares[h.order[j]].Sub(h.unit)
	byShare := xWithout.Mul(y.Demand).Cmp(yWithout.Mul(x.Demand))
	return cmp.Or(byShare, x.Demand.Cmp(y.Demand), y.Served.Cmp(x.Served)) > 0
}

func (h *lastUnits) Len() int      { return len(h.order) }
func (h *lastUnits) Swap(i, j int) { h.order[i], h.order[j] = h.order[j], h.order[i] }
func (h *lastUnits) Push(i any)    { h.order = append(h.order, i.(int)) }

func (h *lastUnits) Pop() any {
	last := h.order[len(h.order)-1]
	h.order = h.order[:len(h.order)-1]
	return last
}
