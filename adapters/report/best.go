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

// best returns the highest few of count items, in order, and how many were
// eligible. It takes one pass, and memory only for those few.
func best(count, few int, rate func(i int) (s score, eligible bool)) (indices []int, eligible int) {
	var kept []score
	var bar *score
	settle := func() {
		slices.SortFunc(kept, score.before)
		if len(kept) >= few {
			kept, bar = kept[:few], new(kept[few-1])
		}
	}
	for i := range count {
		s, ok := rate(i)
		if !ok {
			continue
		}
		eligible++
		if s.index = i; bar == nil || s.before(*bar) < 0 {
			if kept = append(kept, s); len(kept) >= 2*few {
				settle()
			}
		}
	}
	settle()
	for _, s := range kept {
		indices = append(indices, s.index)
	}
	return indices, eligible
}
