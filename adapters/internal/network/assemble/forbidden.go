package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// forbids reports whether a cost says that there is no such arc. For a gain, infinity of either sign does.
func forbids(cost exact.Number, isGain bool) bool { return cost.IsInf() && (cost.Sign() > 0 || isGain) }

// dropForbidden takes out the rows whose cost is infinite, unless the problem takes no notice of costs.
func (a *assembly) dropForbidden() error {
	if !a.Network.Problem.HasCost() && !a.options.Assign {
		return nil
	}
	note, err := DropForbidden(a.Network)
	if note != "" {
		a.Notes = append(a.Notes, note)
	}
	return err
}

// DropForbidden takes out the arcs whose cost is infinite. The note is empty if there are none.
func DropForbidden(net *flow.Network) (note string, err error) {
	if !hasInfinity(&net.Cost) {
		return "", nil
	}
	var kept []int32
	for arc, cost := range net.Cost.All() {
		if !forbids(cost, net.Maximize) {
			kept = append(kept, int32(arc))
		} else if err := checkClosable(net, arc); err != nil {
			return "", err
		}
	}
	if dropped := net.NumArcs() - len(kept); dropped > 0 {
		note = phrase.Count(dropped, "row") + " with an infinite cost left out"
		SelectArcs(net, kept)
	}
	return note, nil
}

func hasInfinity(c *exact.Column) bool {
	if parts := c.Parts(); parts.High == nil { // the usual case, which needs no number to be made
		return parts.Fill.IsInf() || slices.Contains(parts.Low, exact.InfiniteUnits)
	}
	return slices.ContainsFunc(c.Parts().Rare, exact.Number.IsInf)
}

func checkClosable(net *flow.Network, arc int) error {
	if lower := net.Arc(arc).Lower; !lower.IsZero() {
		return net.ArcTable.Place(arc).Fault(flow.CodeBadCell,
			"the row says that there is no such arc, yet gives it the lower bound %v", lower).Err()
	}
	return nil
}
