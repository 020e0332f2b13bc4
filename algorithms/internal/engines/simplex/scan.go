package simplex

// The two scans here take most of the time of pricing. Where the processor has vector instructions, a
// kernel first skips whole groups of arcs that fail the test. The plain loop then finds the same arc as it would alone.

// firstBelow returns the index of the first arc whose reduced cost is below limit, or else the number of arcs.
func firstBelow(block []arc, potential []int64, limit int64) int {
	i := skipArcs(block, potential, limit)
	for ; i < len(block); i++ {
		if a := &block[i]; a.cost+potential[a.tail]-potential[a.head] < limit {
			break
		}
	}
	return i
}

// firstBelowInRow is the like for arcs from one node, whose potential is own, to consecutive nodes.
// An arc must be below limit, or below the limit of its head. The slices are of equal length.
func firstBelowInRow(cost, potential, limits []int64, own, limit int64) int {
	i := skipRow(cost, potential, limits, own, limit)
	for ; i < len(cost); i++ {
		if cost[i]+own-potential[i] < max(limit, limits[i]) {
			break
		}
	}
	return i
}
