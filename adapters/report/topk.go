package report

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// score ranks a node or an arc: by tier, then by size, and then by the lower index.
type score struct {
	tier  int
	size  exact.Number
	index int
}

func (s score) before(t score) int {
	if s.tier != t.tier {
		return t.tier - s.tier
	}
	return cmp.Or(t.size.Cmp(s.size), s.index-t.index)
}

// topK returns the indices of the k best among count items, in order, and the number of
// eligible items. It takes one pass, and memory in proportion to k.
func topK(count, k int, rate func(i int) (s score, eligible bool)) (indices []int, eligible int) {
	var kept []score
	var threshold *score
	prune := func() {
		slices.SortFunc(kept, score.before)
		if len(kept) >= k {
			kept, threshold = kept[:k], new(kept[k-1])
		}
	}
	for i := range count {
		s, ok := rate(i)
		if !ok {
			continue
		}
		eligible++
		s.index = i
		if threshold == nil || s.before(*threshold) < 0 {
			kept = append(kept, s)
			if len(kept) >= 2*k {
				prune()
			}
		}
	}
	prune()
	for _, s := range kept {
		indices = append(indices, s.index)
	}
	return indices, eligible
}
