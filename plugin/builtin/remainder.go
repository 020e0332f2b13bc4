package builtin

import (
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// describeRemainders words who goes short and what is left over, or nothing.
func describeRemainders(net *flow.Network, sol *flow.Solution) string {
	remainders := sol.Remainders(net)
	var parts []string
	for _, side := range []struct {
		sign int
		what string
	}{{-1, "demand unmet"}, {1, "supply unused"}} {
		var left, total, most exact.Number
		var count, largest int
		for v, amount := range remainders.All() {
			if supply := net.Supply.At(v); supply.Sign() == side.sign {
				total = total.Add(supply.Abs())
			}
			if amount.Sign() != side.sign {
				continue
			}
			left, count = left.Add(amount.Abs()), count+1
			if amount.Abs().Cmp(most) > 0 {
				most, largest = amount.Abs(), v
			}
		}
		if count == 0 {
			continue
		}
		where := "at " + phrase.Quote(net.IDs.At(largest))
		if count > 1 {
			where = fmt.Sprintf("at %d nodes, most %s (%v)", count, where, most)
		}
		parts = append(parts, fmt.Sprintf("%v of %v %s, %s", left, total, side.what, where))
	}
	return strings.Join(parts, "; ")
}
