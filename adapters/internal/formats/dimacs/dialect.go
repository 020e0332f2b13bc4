package dimacs

import "github.com/penstock-flow/penstock/algorithms/flow"

// extensions lists what [writeNetwork] writes beyond the original format, which is all that glpsol reads.
func extensions(net *flow.Network) (used []string) {
	useIf := func(applies bool, what string) {
		if applies {
			used = append(used, what)
		}
	}
	l := layoutFor(net)
	var isUnlimited, hasNegativeLower bool
	for a := range net.NumArcs() {
		arc := net.Arc(a)
		isUnlimited = isUnlimited || arc.Capacity.IsInf()
		hasNegativeLower = hasNegativeLower || arc.Lower.Sign() < 0
	}
	useIf(isUnlimited, "capacities without a limit (written as -1 or inf)")
	useIf(l == minCost && hasNegativeLower, "negative lower bounds")
	useIf(l == maxFlow && len(net.Sources) > 1, "several sources")
	useIf(l == maxFlow && len(net.Sinks) > 1, "several sinks")
	return used
}
