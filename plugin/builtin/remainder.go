package builtin

import (
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// tally adds up one kind of remainder.
type tally struct {
	// left is the total of the remainders, and offered that of the supplies or demands of which they are part.
	left, offered exact.Number
	count         int
	// most is the largest remainder, and mostAt its node.
	most   exact.Number
	mostAt int
}

func (t *tally) add(v int, supply, remainder exact.Number) {
	t.offered = t.offered.Add(supply.Abs())
	if remainder.IsZero() {
		return
	}
	t.left, t.count = t.left.Add(remainder.Abs()), t.count+1
	if remainder.Abs().Cmp(t.most) > 0 {
		t.most, t.mostAt = remainder.Abs(), v
	}
}

func isOverTime(net *flow.Network) bool { return net.Layout != nil && net.Layout.Periods.Len() > 0 }

// where says nothing of a network over time, whose ids are not the user's own.
func (t *tally) where(net *flow.Network) string {
	switch id := phrase.Quote(net.IDs.At(t.mostAt)); {
	case isOverTime(net):
		return ""
	case t.count == 1:
		return ", at " + id
	default:
		return fmt.Sprintf(", at %d nodes, most at %s (%v)", t.count, id, t.most)
	}
}

// describeRemainders words what is left over and, if withDemands, who goes short. It may be empty.
func describeRemainders(net *flow.Network, sol *flow.Solution, withDemands bool) string {
	var unmet, unused, kept tally
	remainders := sol.Remainders(net)
	for v, remainder := range remainders.All() {
		var supply exact.Number
		if net.Supply.Len() > 0 {
			supply = net.Supply.At(v)
		}
		switch supply.Sign() {
		case -1:
			unmet.add(v, supply, remainder)
		case 1:
			unused.add(v, supply, remainder)
		default:
			kept.add(v, supply, remainder)
		}
	}
	var parts []string
	if unmet.count > 0 && withDemands {
		parts = append(parts, fmt.Sprintf("%v of %v demand unmet%s", unmet.left, unmet.offered, unmet.where(net)))
	}
	if unused.count > 0 {
		parts = append(parts, fmt.Sprintf("%v of %v supply unused%s", unused.left, unused.offered, unused.where(net)))
	}
	switch {
	case kept.count == 0:
	case isOverTime(net):
		parts = append(parts, fmt.Sprintf("%v in stock at the end, or discarded", kept.left))
	default:
		parts = append(parts, fmt.Sprintf("%v left as surplus%s", kept.left, kept.where(net)))
	}
	return strings.Join(parts, "; ")
}
